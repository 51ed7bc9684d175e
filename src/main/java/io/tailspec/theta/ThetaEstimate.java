package io.tailspec.theta;

/**
 * An extremal index, pooled over a range of scales.
 *
 * @param theta from 0 to 1: the smaller, the longer the clusters
 * @param low the lower end of its interval, which ignores the choice of scales
 * @param high the upper end
 * @param j1 the lowest scale pooled
 * @param j2 the highest scale pooled
 */
public record ThetaEstimate(double theta, double low, double high, int j1, int j2) {}
