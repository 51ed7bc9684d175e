/**
 * Seeded random series with known tails, for trying the estimators. See {@link
 * io.tailspec.simulate.Simulation}.
 *
 * <h2>References</h2>
 *
 * <ul>
 *   <li>Chambers, Mallows and Stuck (1976), <i>A method for simulating stable random variables</i>.
 *       Journal of the American Statistical Association 71(354), 340–344. <a
 *       href="https://doi.org/10.1080/01621459.1976.10480344">doi:10.1080/01621459.1976.10480344</a>
 * </ul>
 */
@NullMarked
package io.tailspec.simulate;

import org.jspecify.annotations.NullMarked;
