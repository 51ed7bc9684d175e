package io.tailspec.risk;

/**
 * A confidence or credible interval. Each {@link TailModel} says which kind it gives.
 *
 * @param low the lower limit, which is negative infinity where the data set no bound
 * @param high the upper limit, which is infinity where the data set no bound
 */
public record Interval(double low, double high) {}
