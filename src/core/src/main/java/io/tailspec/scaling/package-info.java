/**
 * The empirical scaling function, which shows how the moments of block sums grow with the block
 * size, and the tail index α that it implies. See {@link io.tailspec.scaling.ScalingFunction}.
 *
 * <h2>References</h2>
 *
 * <ul>
 *   <li>Grahovac, Jia, Leonenko and Taufer (2015), <i>Asymptotic properties of the partition
 *       function and applications in tail index inference of heavy-tailed data</i>. <a
 *       href="https://arxiv.org/abs/1310.0333">arXiv:1310.0333</a>
 * </ul>
 */
@NullMarked
package io.tailspec.scaling;

import org.jspecify.annotations.NullMarked;
