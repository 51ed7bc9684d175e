package io.tailspec.scaling;

import io.tailspec.internal.compute.Bounds;
import java.util.Optional;

/** Immutable settings for {@link ScalingFunction}. Start from {@link #DEFAULTS}. */
public final class ScalingOptions {
  /** 20 points, with the branch and the demeaning chosen by the max-spectrum α of |x|. */
  public static final ScalingOptions DEFAULTS =
      new ScalingOptions(20, Optional.empty(), Optional.empty());

  /** The branch of the asymptotic scaling function that is fitted. */
  public enum Branch {
    /** For α ≤ 2, where τ(q) = min(q/α, 1). */
    INFINITE_VARIANCE,
    /** For α above 2, where τ(q) = q/2 up to q = α, and falls below that afterwards. */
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

  /**
   * Sets N, for the block sizes n<sup>s</sup> at s = 1/N, …, (N − 1)/N.
   *
   * @param points from 3 to 1,000; 20 by default
   * @return a copy with that setting
   * @throws IllegalArgumentException if it is out of range
   */
  public ScalingOptions withPoints(int points) {
    return new ScalingOptions(Bounds.between("points", points, 3, 1000), branch, demean);
  }

  /**
   * Sets the branch.
   *
   * @param branch by default {@link Branch#INFINITE_VARIANCE} if the max-spectrum α of |x| is at
   *     most 2, and otherwise the other
   * @return a copy with that setting
   */
  public ScalingOptions withBranch(Branch branch) {
    return new ScalingOptions(points, Optional.of(branch), demean);
  }

  /**
   * Sets whether the sample mean is subtracted first, as the theory requires for α above 1.
   *
   * @param demean by default true, unless the max-spectrum α of |x| is at most 1
   * @return a copy with that setting
   */
  public ScalingOptions withDemean(boolean demean) {
    return new ScalingOptions(points, branch, Optional.of(demean));
  }
}
