/**
 * Estimates of the tail index α from the max-spectrum, with intervals and diagnostics. A tail has
 * the index α if P(X &gt; x) falls like x<sup>−α</sup>, so a smaller α is a heavier tail. Start at
 * {@link io.tailspec.alpha.TailIndex}; docs/methods.md has the formulas.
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
 *   <li>Hamidieh, Stoev and Michailidis (2009), <i>On the estimation of the extremal index based on
 *       scaling and resampling</i>. <a href="https://arxiv.org/abs/1005.4358">arXiv:1005.4358</a>
 * </ul>
 */
@NullMarked
package io.tailspec.alpha;

import org.jspecify.annotations.NullMarked;
