package io.tailspec.theta;

/**
 * An estimate of the extremal index θ. Its interval is a credible interval from {@link
 * ExtremalIndex}, and a confidence interval from {@link ResampledTheta}.
 *
 * @param theta from 0 to 1: the smaller, the larger the clusters of extremes
 * @param low the lower limit of the interval
 * @param high the upper limit, at most 1
 * @param j1 the lowest scale used
 * @param j2 the highest scale used
 */
public record ThetaEstimate(double theta, double low, double high, int j1, int j2) {}
