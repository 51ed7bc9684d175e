package io.tailspec.theta;

import io.tailspec.alpha.SpectrumRow;
import io.tailspec.internal.fit.ThetaPosterior;
import io.tailspec.sketch.Distribution;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Spectrum;
import java.util.Optional;
import java.util.OptionalDouble;

/** The default estimator of θ, which needs only a sketch. */
public final class ExtremalIndex {
  private ExtremalIndex() {}

  /**
   * θ with its interval, which allows for the choice of scales. Empty for a sample that is too
   * short, constant or sorted, or in which too few scales can be compared with the shuffled rows.
   */
  public static Optional<ThetaEstimate> estimate(Sample sample, double level) {
    return ThetaPosterior.estimate(sample, level).map(ExtremalIndex::toEstimate);
  }

  /**
   * Like {@link #estimate}, but it reads every scale wherever there are negative values, and so
   * hardly depends on where zero lies. The values are the sample's own.
   */
  public static Optional<ThetaEstimate> estimateOverAllScales(
      Sample sample, Distribution values, double level) {
    return ThetaPosterior.estimateOverAllScales(sample, values, level)
        .map(ExtremalIndex::toEstimate);
  }

  /** θ(j) of Hamidieh et al. for one row of this spectrum's plot, with the exact shuffled mean. */
  public static OptionalDouble atScale(Spectrum spectrum, SpectrumRow row) {
    if (!ThetaPosterior.hasOrder(spectrum)
        || row.y().isEmpty()
        || row.shuffled().isEmpty()
        || row.alpha().isEmpty()) {
      return OptionalDouble.empty();
    }
    double gap = Math.max(0, row.shuffled().getAsDouble() - row.y().getAsDouble());
    return OptionalDouble.of(StrictMath.pow(2, -row.alpha().getAsDouble() * gap));
  }

  private static ThetaEstimate toEstimate(ThetaPosterior theta) {
    return new ThetaEstimate(theta.median(), theta.low(), theta.high(), theta.j1(), theta.j2());
  }
}
