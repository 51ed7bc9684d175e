/**
 * Estimates of the extremal index θ, which is 1 where extremes occur singly, and otherwise the
 * reciprocal of the mean size of their clusters. {@link io.tailspec.theta.ExtremalIndex} is the
 * default, and needs only a sketch. {@link io.tailspec.theta.ResampledTheta} and {@link
 * io.tailspec.theta.Exceedances} are the published estimators, and need a series.
 *
 * <h2>References</h2>
 *
 * <ul>
 *   <li>Hamidieh, Stoev and Michailidis (2009), <i>On the estimation of the extremal index based on
 *       scaling and resampling</i>. <a href="https://arxiv.org/abs/1005.4358">arXiv:1005.4358</a>
 *   <li>Ferro and Segers (2003), <i>Inference for clusters of extreme values</i>. Journal of the
 *       Royal Statistical Society B 65(2), 545–556. <a
 *       href="https://doi.org/10.1111/1467-9868.00401">doi:10.1111/1467-9868.00401</a>
 * </ul>
 */
@NullMarked
package io.tailspec.theta;

import org.jspecify.annotations.NullMarked;
