package io.tailspec.risk;

import io.tailspec.alpha.Estimate;
import io.tailspec.alpha.Status;
import io.tailspec.alpha.TailIndex;
import io.tailspec.internal.compute.BoundTransform;
import io.tailspec.sketch.Distribution;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Spectrum;
import io.tailspec.sketch.internal.SketchAccess;
import io.tailspec.theta.ExtremalIndex;
import io.tailspec.theta.ThetaEstimate;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;

/** What differs between the default model and the power law in a {@link TailRisk}. */
sealed interface TailChoice {
  /** θ comes with its quartiles. */
  double THETA_CREDIBLE_LEVEL = 0.5;

  /** Empty where return levels cannot be given. */
  Optional<ThetaEstimate> theta(Sample sample, Distribution values);

  boolean isCapped(Distribution values, DoubleSupplier theta);

  /** Whether the smallest value is a lower bound. */
  boolean isBoundedBelow(Distribution values, long count);

  /** The tail for quantiles and shortfalls. */
  Optional<Extrapolation> ofRows(Distribution values, long count, BoundTransform transform);

  /** The tail for return levels and for intervals; empty where it is that of the rows. */
  Optional<Extrapolation> ofClusters(
      Distribution values,
      long count,
      BoundTransform transform,
      ThetaEstimate theta,
      Optional<Extrapolation> ofRows);

  /** The default model. */
  record Posterior(TailPrior prior) implements TailChoice {
    private static final ThetaEstimate INDEPENDENT = new ThetaEstimate(1, 1, 1, 0, 0);

    /** For rows in time order whose θ cannot be measured. */
    private static final ThetaEstimate UNKNOWN = new ThetaEstimate(1, 0.25, 1, 0, 0);

    /**
     * With a smaller θ, the return level for the length of the data would lie far under their
     * maximum.
     */
    private static final int MIN_CLUSTERS = 24;

    /** The rows are thinned by θ's upper quartile, but by at most this multiple of θ. */
    private static final double MAX_THINNING = 4 / 3.0;

    private static final int LOWER_BOUND_TIES = 4;

    /** Sorted rows have lost the order that a return level depends on, and have no θ. */
    @Override
    public Optional<ThetaEstimate> theta(Sample sample, Distribution values) {
      if (sample.count() < Spectrum.MIN_ROWS || !sample.isOrdered()) {
        return Optional.of(INDEPENDENT);
      }
      if (TailIndex.isSorted(sample)) {
        return Optional.empty();
      }
      ThetaEstimate own =
          ExtremalIndex.estimateOverAllScales(sample, values, THETA_CREDIBLE_LEVEL).orElse(UNKNOWN);
      double least = MIN_CLUSTERS / (double) sample.count();
      return Optional.of(
          new ThetaEstimate(
              Math.max(least, own.theta()),
              Math.max(least, own.low()),
              Math.max(least, own.high()),
              own.j1(),
              own.j2()));
    }

    @Override
    public boolean isCapped(Distribution values, DoubleSupplier theta) {
      return Cap.isIn(SketchAccess.get().distinctValues(values, 0), theta);
    }

    @Override
    public boolean isBoundedBelow(Distribution values, long count) {
      OptionalDouble least = values.valueAt((double) (count - 1));
      return least.isPresent() && least.equals(values.valueAt((double) (count - LOWER_BOUND_TIES)));
    }

    @Override
    public Optional<Extrapolation> ofRows(
        Distribution values, long count, BoundTransform transform) {
      return PosteriorTail.of(values, count, 1, transform, prior, Optional.empty());
    }

    /** The upper quartile of θ is 1 for most independent rows, which are then left as they are. */
    @Override
    public Optional<Extrapolation> ofClusters(
        Distribution values,
        long count,
        BoundTransform transform,
        ThetaEstimate theta,
        Optional<Extrapolation> ofRows) {
      double thinning = Math.min(theta.high(), MAX_THINNING * theta.theta());
      return thinning < 1
          ? PosteriorTail.of(values, count, thinning, transform, prior, ofRows)
          : Optional.empty();
    }
  }

  /** A power law, with α's interval as a function of the confidence level. */
  record Power(OptionalDouble alpha, Status status, DoubleFunction<Optional<Estimate>> intervals)
      implements TailChoice {
    public Power {
      if (alpha.isPresent() && !(alpha.getAsDouble() > 0)) {
        throw new IllegalArgumentException("alpha must be positive, but is " + alpha.getAsDouble());
      }
    }

    @Override
    public Optional<ThetaEstimate> theta(Sample sample, Distribution values) {
      return ExtremalIndex.estimate(sample, THETA_CREDIBLE_LEVEL);
    }

    @Override
    public boolean isCapped(Distribution values, DoubleSupplier theta) {
      return status == Status.FLAT && values.maximumTies() > 1;
    }

    @Override
    public boolean isBoundedBelow(Distribution values, long count) {
      return true;
    }

    @Override
    public Optional<Extrapolation> ofRows(
        Distribution values, long count, BoundTransform transform) {
      return fit(values, transform, 1);
    }

    @Override
    public Optional<Extrapolation> ofClusters(
        Distribution values,
        long count,
        BoundTransform transform,
        ThetaEstimate theta,
        Optional<Extrapolation> ofRows) {
      return fit(values, transform, theta.theta());
    }

    private Optional<Extrapolation> fit(
        Distribution values, BoundTransform transform, double theta) {
      return alpha.isEmpty()
          ? Optional.empty()
          : PowerTail.of(values, alpha.getAsDouble(), intervals, theta, transform);
    }
  }
}
