package io.tailspec.hill;

import java.util.OptionalDouble;

/**
 * One point of the Hill, moment and QQ plots of {@link UpperTail}.
 *
 * @param k the number of upper order statistics used
 * @param threshold the (k + 1)-th largest value
 * @param hill Hill's estimate of α; empty if the k values all equal the threshold
 * @param moment the moment estimate of α; empty if its 1/α is not positive, or the k values are
 *     equal
 * @param qqX the exponential quantile −ln(k / (n + 1)), where n counts all rows
 * @param qqY the natural logarithm of the k-th largest value, whose slope against {@code qqX} is
 *     1/α for a power-law tail
 */
public record HillRow(
    int k, double threshold, OptionalDouble hill, OptionalDouble moment, double qqX, double qqY) {}
