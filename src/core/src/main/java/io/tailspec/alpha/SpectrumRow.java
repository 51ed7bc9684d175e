package io.tailspec.alpha;

import java.util.OptionalDouble;

/**
 * One scale of a max-spectrum plot. The limits are those of a pointwise asymptotic normal
 * confidence interval, whose variance is (2.14) of Stoev, Michailidis and Taqqu (<a
 * href="https://doi.org/10.1109/TIT.2010.2103751">2011</a>) at the fitted α.
 *
 * @param scale j; a block has 2<sup>j</sup> rows
 * @param blocks the number of complete blocks
 * @param y the mean of log₂ of their maxima; empty if one of them is not positive
 * @param low the lower confidence limit of {@code y}; empty without {@code y} or a fit
 * @param high the upper confidence limit; empty likewise
 * @param fitted the fitted line at this scale; empty without a fit
 * @param shuffled the expectation of {@code y} under random permutation of the rows; empty below
 *     the first scale of the shuffled spectrum
 * @param alpha the result of {@link TailIndex#alphaFrom} at this scale, on the spectrum that was
 *     fitted
 */
public record SpectrumRow(
    int scale,
    long blocks,
    OptionalDouble y,
    OptionalDouble low,
    OptionalDouble high,
    OptionalDouble fitted,
    OptionalDouble shuffled,
    OptionalDouble alpha) {}
