package io.tailspec.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.tailspec.alpha.Status;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The estimators' messages are written for SQL and for the upper tail. These are for the report.
 */
final class Wording {
  private static final Map<String, String> FLAGS =
      Map.of(
          "model=auto",
          "--model auto",
          "r=auto",
          "--run-length auto",
          "y=censored",
          "--censored",
          "model=gpd and r=0",
          "--model gpd",
          "Lower the threshold or r",
          "Lower the threshold or the run length",
          "Use shorter blocks",
          "Use --model gpd",
          "Leave y out",
          "Leave the trend or covariate out",
          "leave y out",
          "leave the trend or covariate out",
          "a y that",
          "one that",
          "Check what y is",
          "Check the covariate");

  private static final Map<String, String> LOWER =
      Map.of(
          "largest", "lowest",
          "large", "low",
          "maxima", "minima",
          "peaks", "troughs",
          "over the threshold", "under the threshold",
          "Lower the", "Raise the",
          "Raise it", "Lower it",
          "too low", "too high",
          "too high", "too low",
          "lies under", "lies above");

  private Wording() {}

  /** A message of a GPD's or GEV's fit. */
  static String ofFit(String message, Transformation treatment) {
    String flagged =
        replace(message, FLAGS)
            .replace("the same y", "the same covariate")
            .replaceAll("\\by\\b", "the covariate");
    return treatment.lower()
        ? replace(
            flagged.replace("threshold or the run length", "threshold, shorten the run length"),
            LOWER)
        : flagged;
  }

  /** What a row of tail_fit says of its α: the finding, and then advice of the report's own. */
  static String ofStatus(Result fit, Transformation treatment) {
    String message = fit.text("message");
    String finding =
        message.substring(0, (message + " ").indexOf(". ") + 1).replaceAll("\\b[Aa]lpha\\b", "α");
    String text =
        switch (Status.valueOf(fit.text("status").toUpperCase(Locale.ROOT))) {
          case OK ->
              finding
                  + " That does not rule out a lognormal, or a power law that is cut off further out.";
          case TOO_FEW_ROWS -> finding;
          case TOO_FEW_SCALES ->
              "α measures how far the values reach %s 0, and too few of them are there. The levels do not rest on α."
                  .formatted(treatment.lower() ? "below" : "above");
          case FLAT -> finding + (fit.number("alpha").isPresent() ? " Look for a limit." : "");
          case SORTED ->
              finding + " Name their times with --order, or add --unordered if they have none.";
          case LIGHT_TAIL -> finding + " That is no evidence of a heavy tail.";
          case UNSETTLED -> finding.replace("at the largest scales", "at its far end");
          case COARSE -> finding + " Go by the quantiles, whose intervals allow for that.";
        };
    return treatment.lower()
        ? replace(text, LOWER)
            .replace("stop growing", "stop falling")
            .replace("do not grow", "do not fall")
            .replace("as low as", "as large as")
        : text;
  }

  /** Whole phrases, all in one pass. */
  private static String replace(String text, Map<String, String> phrases) {
    return Pattern.compile(
            phrases.keySet().stream().map(Pattern::quote).collect(joining("|", "\\b(", ")\\b")))
        .matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(requireNonNull(phrases.get(found.group()))));
  }
}
