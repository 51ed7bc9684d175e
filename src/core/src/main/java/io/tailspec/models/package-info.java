/**
 * Tests of a power law against alternative distributions of the tail. See {@link
 * io.tailspec.models.ModelComparison}. Every fit is made in t = ln(x / x_min), so it does not
 * depend on the units of continuous data.
 *
 * <h2>References</h2>
 *
 * <ul>
 *   <li>Clauset, Shalizi and Newman (2009), <i>Power-law distributions in empirical data</i>. SIAM
 *       Review 51(4), 661–703. <a
 *       href="https://doi.org/10.1137/070710111">doi:10.1137/070710111</a>
 *   <li>Vuong (1989), <i>Likelihood ratio tests for model selection and non-nested hypotheses</i>.
 *       Econometrica 57(2), 307–333. <a
 *       href="https://doi.org/10.2307/1912557">doi:10.2307/1912557</a>
 * </ul>
 */
@NullMarked
package io.tailspec.models;

import org.jspecify.annotations.NullMarked;
