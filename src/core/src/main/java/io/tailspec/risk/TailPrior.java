package io.tailspec.risk;

/**
 * The tuned constants of the default model.
 *
 * @param shapeScale the scale of the prior on the shape ξ: Student's t with two degrees of freedom,
 *     about 0
 * @param powerWeight the weight of an exact power law, where the density of that prior is 1 at 0
 * @param reward the log-likelihood that a threshold gains over the next higher one, which rests on
 *     half as many rows
 * @param tempering the power to which the thresholds' evidence is raised, since no threshold is
 *     exactly right
 */
record TailPrior(double shapeScale, double powerWeight, double reward, double tempering) {
  /** Chosen by {@code TailPriorStudy} in the benchmarks; see docs/levels.md. */
  static final TailPrior TUNED = new TailPrior(0.125, 0.03125, 3, 0.75);

  /** The log density of a generalized Pareto tail's shape, less a constant. */
  double ofShape(double shape) {
    double z = shape / shapeScale;
    return -1.5 * StrictMath.log(1 + z * z / 2);
  }

  /**
   * The same for a power law. It alone depends on where 0 lies, so from α = 4 up it fades, and
   * leaves light tails to the others.
   */
  double ofPowerLaw(double shape) {
    return StrictMath.log(powerWeight / (1 + StrictMath.pow(4 * shape, -4)));
  }
}
