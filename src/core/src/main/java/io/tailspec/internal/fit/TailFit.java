package io.tailspec.internal.fit;

import io.tailspec.sketch.Sample;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A sample's α by any method, beside its θ by the default one: a row of {@code tail_fit}.
 *
 * @param line for the methods that fit the spectrum
 * @param alphaMessage what the estimator of α has to say
 */
public record TailFit(
    Sample sample,
    OptionalDouble alpha,
    Optional<Line> line,
    String status,
    String alphaMessage,
    Optional<ThetaPosterior> theta) {
  /** The limits of α's interval, the scales used, and the scale coefficient. */
  public record Line(double low, double high, int j1, int j2, double sigma) {}

  /** Independent symmetric rows lose scale 6 with the probability n / 2^38, so hardly ever. */
  private static final int MAX_FIRST_SCALE = 5;

  /** Set by hand, below the θ of long clusters; see {@code ThresholdStudy} in the benchmarks. */
  private static final double TREND_THETA = 0.01;

  /** What was seen and what to do, in plain words. */
  public String message() {
    String message = alphaMessage;
    if (line.isPresent() && sample.spectrum().firstScale() > MAX_FIRST_SCALE) {
      message +=
          " Runs of zero or negative values hide the lower scales: filter those rows out for a narrower interval of alpha, but keep them for return levels, whose periods count rows.";
    }
    if (alpha.isPresent() && theta.isEmpty()) {
      message +=
          " Theta is NULL: it needs rows in time order, and more of them with positive values that differ.";
    }
    if (theta.filter(found -> found.median() < TREND_THETA).isPresent()) {
      message +=
          " Theta is near 0, as a trend or a season makes it: take those out before you trust a return level.";
    }
    return message;
  }

  /** Empty without a line, and where σ is beyond the range of a double. */
  public OptionalDouble sigma() {
    return line.stream()
        .mapToDouble(Line::sigma)
        .filter(sigma -> sigma > 0 && Double.isFinite(sigma))
        .findAny();
  }

  /** A JSON object with the state and the fit. */
  public String toJson() {
    return FitJson.of(this);
  }
}
