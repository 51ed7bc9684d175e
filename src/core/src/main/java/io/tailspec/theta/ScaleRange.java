package io.tailspec.theta;

/**
 * A Kruskal-Wallis test of whether the resampled estimates of θ agree over a range of scales.
 *
 * @param j1 the lowest scale
 * @param j2 the highest scale
 * @param pValue the p-value, which is small where they do not agree
 * @param selected whether this is the range that {@link ResampledTheta#estimate} pools
 */
public record ScaleRange(int j1, int j2, double pValue, boolean selected) {}
