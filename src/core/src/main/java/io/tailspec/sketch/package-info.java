/**
 * The summaries of a series that the estimators read, with their merges and their serialized form.
 *
 * <p>A {@link io.tailspec.sketch.Sketch} is a mergeable summary of a few kilobytes, and a {@link
 * io.tailspec.sketch.Series} holds every value. Both give a {@link io.tailspec.sketch.Spectrum},
 * which depends on the order of the rows, and a {@link io.tailspec.sketch.Distribution}, which does
 * not. Their bytes are those of the SQL functions, as specified in docs/format.md.
 *
 * <p>Results are immutable. Builders and mergers are not thread-safe, and a call that they refuse
 * leaves them unchanged.
 *
 * <h2>References</h2>
 *
 * <ul>
 *   <li>Stoev, Michailidis and Taqqu (2011), <i>Estimating heavy-tail exponents through max
 *       self-similarity</i>. IEEE Transactions on Information Theory 57(3), 1615–1636. <a
 *       href="https://doi.org/10.1109/TIT.2010.2103751">doi:10.1109/TIT.2010.2103751</a>
 *   <li>Stoev and Michailidis (2010), <i>On the estimation of the heavy-tail exponent in time
 *       series using the max-spectrum</i>. <a
 *       href="https://arxiv.org/abs/1005.4329">arXiv:1005.4329</a>
 * </ul>
 */
@NullMarked
package io.tailspec.sketch;

import org.jspecify.annotations.NullMarked;
