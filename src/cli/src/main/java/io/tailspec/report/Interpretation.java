package io.tailspec.report;

import java.util.Locale;

/** A fit in plain words. It claims only what the whole interval supports. */
final class Interpretation {
  private Interpretation() {}

  static String of(Result fit, Transformation treatment) {
    return (tail(fit, treatment) + " " + clustering(fit)).strip();
  }

  private static String tail(Result fit, Transformation treatment) {
    if (fit.number("alpha").isEmpty()) {
      return Wording.ofStatus(fit, treatment);
    }
    return switch (fit.text("status")) {
      case "ok" -> weight(fit);
      case "light_tail" -> "No evidence of a heavy tail.";
      case "flat" -> "The most extreme values look capped, so α does not describe them.";
      case "coarse" -> "The buckets are too wide to tell α.";
      default -> "α has not settled, so this interpretation is rough. " + weight(fit);
    };
  }

  private static String weight(Result fit) {
    double low = fit.number("alpha_low").orElseThrow();
    double high = fit.number("alpha_high").orElseThrow();
    if (high < 1) {
      return "An extremely heavy tail: the mean is infinite, so a few extreme values decide any total.";
    }
    if (high < 2) {
      return low < 1
          ? "A very heavy tail: the variance is infinite, and the mean may be too."
          : "A very heavy tail: the variance is infinite, so averages settle slowly.";
    }
    if (low < 1) {
      return "The data leave the tail's weight open: even the mean may be infinite.";
    }
    return low < 2
        ? "A heavy tail: the mean is finite, but the variance may not be."
        : "A moderately heavy tail: the mean and the variance are finite.";
  }

  private static String clustering(Result fit) {
    if (fit.number("theta").isEmpty()) {
      return "";
    }
    double size = 1 / fit.number("theta").orElseThrow();
    if (fit.number("theta_high").orElseThrow() >= 1) {
      return "No evidence that extremes cluster.";
    }
    return size > 100
        ? "The extremes lie together, as with a trend or a season."
        : String.format(
            Locale.ROOT,
            size < 10
                ? "Extremes come in clusters of about %.1f."
                : "Extremes come in clusters of about %.0f.",
            size);
  }
}
