package io.tailspec.risk;

import io.tailspec.alpha.AlphaFit;
import io.tailspec.alpha.Estimate;
import io.tailspec.alpha.Status;
import io.tailspec.alpha.TailIndex;
import io.tailspec.sketch.Distribution;
import io.tailspec.sketch.Sample;
import io.tailspec.theta.ExtremalIndex;
import java.util.OptionalDouble;

/**
 * Quantiles, expected shortfall and return levels, inside the data and beyond it.
 *
 * <p>The few largest values are too noisy to extrapolate from, so a power tail takes over a little
 * below them. Without an α the answers end with the data, and under a cap they end at the cap. An
 * answer is empty where it is not known or beyond the range of a double.
 */
public final class TailRisk {
  private static final int MAX_JOIN = 16;

  private final Sample sample;
  private final Distribution values;
  private final OptionalDouble alpha;
  private final boolean capped;

  /** The rank above which the power tail holds; 0 if there is none. */
  private final int join;

  /** Extrapolates with the default α. */
  public static TailRisk of(Sample sample) {
    AlphaFit fit = TailIndex.fit(sample.spectrum());
    return new TailRisk(
        sample, fit.estimate().stream().mapToDouble(Estimate::alpha).findAny(), fit.status());
  }

  /** Extrapolates with the α and the status of any fit to this sample. */
  public TailRisk(Sample sample, OptionalDouble alpha, Status status) {
    if (alpha.isPresent() && !(alpha.getAsDouble() > 0)) {
      throw new IllegalArgumentException("alpha must be positive, but is " + alpha.getAsDouble());
    }
    this.sample = sample;
    this.alpha = alpha;
    values = sample.distribution();
    capped = status == Status.FLAT && values.maximumTies() > 1;
    join =
        alpha.isEmpty() || capped
            ? 0
            : (int) Math.min(MAX_JOIN, Math.sqrt((double) values.positives()));
  }

  /** The value that a row stays at or under with probability p. */
  public OptionalDouble quantile(double p) {
    return exceededWith(1 - probability(p));
  }

  /** The mean of the rows above that quantile. Empty unless α is above 1. */
  public OptionalDouble shortfall(double p) {
    double chance = 1 - probability(p);
    OptionalDouble threshold = exceededWith(chance);
    double index = alpha.orElse(Double.NaN);
    if (threshold.isEmpty() || index <= 1 || (join == 0 && !capped)) {
      return OptionalDouble.empty();
    }
    double rank = rankOf(chance);
    if (capped) {
      return values.meanBetween(0, rank);
    }
    double excess = 1 / (1 - 1 / index);
    if (rank <= join) {
      return finite(threshold.getAsDouble() * excess);
    }
    double share = join / rank;
    return finite(
        share * values.valueAt(join).orElseThrow() * excess
            + (1 - share) * values.meanBetween(join, rank).orElseThrow());
  }

  /** The level that the maximum of the next m rows stays under with probability 1/e. */
  public OptionalDouble returnLevel(double m) {
    if (!(m >= 1 && m <= 1e18)) {
      throw new IllegalArgumentException("m must be from 1 to 1e18 rows, but is " + m);
    }
    // The first row is a fresh draw, and each later one is with probability θ.
    return ExtremalIndex.estimate(sample, 0.5)
        .map(estimate -> exceededWith(-StrictMath.expm1(-1 / (1 + estimate.theta() * (m - 1)))))
        .orElse(OptionalDouble.empty());
  }

  private OptionalDouble exceededWith(double chance) {
    double rank = rankOf(chance);
    if (join > 0 && rank < join) {
      double anchor = values.valueAt(join).orElseThrow();
      // In logarithms, as the factor alone may overflow. Rounding must not dip below the join.
      double log = StrictMath.log(anchor) + StrictMath.log(join / rank) / alpha.orElseThrow();
      return finite(Math.max(anchor, StrictMath.exp(log)));
    }
    boolean beyond = chance * (double) sample.count() < 0.5;
    return beyond && !capped ? OptionalDouble.empty() : values.valueAt(rank);
  }

  /** As PERCENTILE_CONT counts, from the other end. */
  private double rankOf(double chance) {
    return chance * (double) (sample.count() - 1);
  }

  private static double probability(double p) {
    if (!(p > 0 && p < 1)) {
      throw new IllegalArgumentException("p must be between 0 and 1, such as 0.999, but is " + p);
    }
    return p;
  }

  private static OptionalDouble finite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
