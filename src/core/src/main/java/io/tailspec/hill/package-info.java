/**
 * Estimates of the tail index α from the k largest values: Hill's estimator, the moment estimator,
 * and their plots. See {@link io.tailspec.hill.UpperTail}.
 *
 * <h2>References</h2>
 *
 * <ul>
 *   <li>Hill (1975), <i>A simple general approach to inference about the tail of a
 *       distribution</i>. Annals of Statistics 3(5), 1163–1174. <a
 *       href="https://doi.org/10.1214/aos/1176343247">doi:10.1214/aos/1176343247</a>
 *   <li>Dekkers, Einmahl and de Haan (1989), <i>A moment estimator for the index of an
 *       extreme-value distribution</i>. Annals of Statistics 17(4), 1833–1855. <a
 *       href="https://doi.org/10.1214/aos/1176347397">doi:10.1214/aos/1176347397</a>
 *   <li>Grahovac, Jia, Leonenko and Taufer (2015), <i>Asymptotic properties of the partition
 *       function and applications in tail index inference of heavy-tailed data</i>. <a
 *       href="https://arxiv.org/abs/1310.0333">arXiv:1310.0333</a>
 * </ul>
 */
@NullMarked
package io.tailspec.hill;

import org.jspecify.annotations.NullMarked;
