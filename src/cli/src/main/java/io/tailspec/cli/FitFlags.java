package io.tailspec.cli;

import io.tailspec.report.Fitting;
import io.tailspec.report.Questions;
import io.tailspec.report.Transformation;
import io.tailspec.report.Years;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose the model behind a report's levels. */
final class FitFlags {
  private static final String NUMBER =
      "[-+]?(\\d{1,18}\\.?|\\d{0,18}\\.\\d{1,30})([eE][-+]?\\d\\d?)?";

  /** The values of the option {@code fit}. */
  enum Method {
    LIKELIHOOD,
    LMOMENTS
  }

  @Option(
      names = "--model",
      paramLabel = "auto|empirical|power|gpd|gev|gumbel",
      description =
          "The model behind the levels. gev and gumbel are fitted to each year's maximum.")
  private Fitting.@Nullable Model model;

  @Option(
      names = "--threshold",
      paramLabel = "VALUE|auto",
      description = "Fit the generalized Pareto distribution to the peaks over this value.")
  private @Nullable String threshold;

  @Option(
      names = "--run-length",
      paramLabel = "ROWS|auto",
      description = "A cluster of peaks ends after so many rows under the threshold.")
  private @Nullable String runLength;

  @Option(
      names = "--fit",
      paramLabel = "likelihood|lmoments",
      description = "How gpd, gev and gumbel are fitted.")
  private Method method = Method.LIKELIHOOD;

  @Option(
      names = "--year-starts",
      paramLabel = "MONTH",
      description = "The first month of the years of gev and gumbel, such as 10 or October.")
  private @Nullable String yearStarts;

  @Option(names = "--trend", description = "Let the levels rise or fall with time.")
  private boolean trend;

  @Option(
      names = "--covariate",
      paramLabel = "COL",
      description = "Let the levels follow this column.")
  private @Nullable String covariate;

  @Option(
      names = "--at",
      paramLabel = "Y",
      description =
          "The year, date or covariate for which the levels hold. The default is the last.")
  private @Nullable String at;

  @Option(
      names = "--censored",
      paramLabel = "COL",
      description = "The column that is 1 or true where the value stopped at a limit.")
  private @Nullable String censored;

  /** The flags must have no {@link #mistake}. */
  Fitting fitting() {
    return new Fitting(
        model,
        threshold == null ? null : threshold.toLowerCase(Locale.ROOT),
        runLength == null ? null : runLength.toLowerCase(Locale.ROOT),
        method == Method.LMOMENTS,
        trend,
        covariate,
        at == null ? null : place(at).orElseThrow(),
        censored,
        yearStarts == null ? Month.JANUARY : month(yearStarts).orElseThrow());
  }

  /** What is wrong with a flag's own value. */
  Optional<String> mistake() {
    if (threshold != null && !threshold.matches("(?i)auto|" + NUMBER)) {
      return Optional.of("--threshold must be a number, or auto");
    } else if (runLength != null && !runLength.matches("(?i)auto|\\d{1,8}")) {
      return Optional.of("--run-length must be a whole number of rows, or auto");
    } else if (yearStarts != null && month(yearStarts).isEmpty()) {
      return Optional.of("--year-starts must be a month, such as 10 or October");
    }
    return at != null && place(at).isEmpty()
        ? Optional.of("--at must be a number, or with --trend a year or a date such as 2050-06-30")
        : Optional.empty();
  }

  /** Why these flags do not go together, or with the others. */
  Optional<String> conflict(Questions questions, Transformation treatment) {
    Fitting fitting = questions.fitting();
    Fitting.Model taken = questions.model();
    if (Stream.of(trend, covariate != null, censored != null, fitting.byLMoments())
            .filter(given -> given)
            .count()
        > 1) {
      return Optional.of(
          "only one of --trend, --covariate, --censored and --fit lmoments can be given");
    } else if (at != null && !fitting.hasSlope()) {
      return Optional.of("--at needs --trend or --covariate");
    } else if ((threshold != null || runLength != null) && taken != Fitting.Model.GPD) {
      return Optional.of("--threshold and --run-length go with --model gpd");
    } else if (yearStarts != null
        && (questions.maxima() || !taken.isOfMaxima() || questions.perYear() != null)) {
      return Optional.of(
          "--year-starts goes with --model gev or gumbel, on rows with dates, and so without --maxima or --per-year");
    } else if ((fitting.isPaired() || fitting.byLMoments()) && !taken.isParametric()) {
      return Optional.of(
          "--trend, --covariate, --censored and --fit go with --model gpd, gev or gumbel");
    } else if (taken.isParametric() && treatment.count() != null) {
      return Optional.of(
          "with --count there are no single rows to fit, so the model must be auto, empirical or power");
    } else if (treatment.unordered()
        && (trend || runLength != null || (taken.isOfMaxima() && !questions.maxima()))) {
      return Optional.of(
          "with --unordered the rows have no times, which --trend, --run-length and each year's maximum need");
    }
    return censored != null && treatment.returns() != null
        ? Optional.of("returns cannot be censored, so --censored and --returns exclude each other")
        : Optional.empty();
  }

  private Optional<Double> place(String text) {
    if (text.matches(NUMBER)) {
      return Optional.of(Double.valueOf(text));
    }
    try {
      return trend ? Optional.of(Years.of(LocalDate.parse(text).atStartOfDay())) : Optional.empty();
    } catch (DateTimeParseException noDate) {
      return Optional.empty();
    }
  }

  private static Optional<Month> month(String text) {
    String name = text.toUpperCase(Locale.ROOT);
    return Stream.of(Month.values())
        .filter(
            month ->
                name.matches("0?" + month.getValue())
                    || (name.length() >= 3 && month.name().startsWith(name)))
        .findAny();
  }
}
