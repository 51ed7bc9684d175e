/**
 * Risk measures of the upper tail: quantiles, expected shortfall and return levels, inside the data
 * and beyond it. Each model is a {@link io.tailspec.risk.TailModel}. {@link
 * io.tailspec.risk.TailRisk} is the default, and needs only a sketch. {@link
 * io.tailspec.risk.GpdFit} and {@link io.tailspec.risk.GevFit} are the classical fits by maximum
 * likelihood, and need a series.
 *
 * <h2>References</h2>
 *
 * <ul>
 *   <li>Coles (2001), <i>An Introduction to Statistical Modeling of Extreme Values</i>. Springer.
 *       <a href="https://doi.org/10.1007/978-1-4471-3675-0">doi:10.1007/978-1-4471-3675-0</a>
 * </ul>
 */
@NullMarked
package io.tailspec.risk;

import org.jspecify.annotations.NullMarked;
