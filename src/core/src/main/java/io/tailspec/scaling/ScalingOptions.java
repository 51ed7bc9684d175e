package io.tailspec.scaling;

import io.tailspec.internal.compute.Bounds;
import java.util.Optional;

/**
 * How to compute and fit the scaling function. Immutable; a value out of range is an {@link
 * IllegalArgumentException}.
 */
public final class ScalingOptions {
  /** 20 points, with the branch and the demeaning chosen by the max-spectrum α of |x|. */
  public static final ScalingOptions DEFAULTS =
      new ScalingOptions(20, Optional.empty(), Optional.empty());

  /** Which of the two shapes is fitted. */
  public enum Branch {
    /** α is at most 2. */
    INFINITE_VARIANCE,
    /** α is above 2. */
    FINITE_VARIANCE
  }

  final int points;
  final Optional<Branch> branch;
  final Optional<Boolean> demean;

  private ScalingOptions(int points, Optional<Branch> branch, Optional<Boolean> demean) {
    this.points = points;
    this.branch = branch;
    this.demean = demean;
  }

  /** Sets N, for block sizes n^s at s = 1/N to (N − 1)/N. */
  public ScalingOptions withPoints(int points) {
    return new ScalingOptions(Bounds.between("points", points, 3, 1000), branch, demean);
  }

  /** Sets the shape. */
  public ScalingOptions withBranch(Branch branch) {
    return new ScalingOptions(points, Optional.of(branch), demean);
  }

  /** Sets whether the mean is taken off first, which is right where α is above 1. */
  public ScalingOptions withDemean(boolean demean) {
    return new ScalingOptions(points, branch, Optional.of(demean));
  }
}
