/**
 * Scanning estimators, which measure how fast a statistic grows or converges over nested blocks.
 * They give the tail index α, a rate, or the long-memory parameter. See {@link
 * io.tailspec.scan.Scanning}.
 *
 * <h2>References</h2>
 *
 * <ul>
 *   <li>McElroy and Politis (2007), <i>Computer-intensive rate estimation, diverging statistics and
 *       scanning</i>. Annals of Statistics 35(4), 1827–1848. <a
 *       href="https://doi.org/10.1214/009053607000000064">doi:10.1214/009053607000000064</a>
 * </ul>
 */
@NullMarked
package io.tailspec.scan;

import org.jspecify.annotations.NullMarked;
