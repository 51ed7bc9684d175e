/**
 * What the estimators share: the limit of biased slopes, resampling, quantiles, and ways to limit
 * and stop long work. Public for those estimators and the adapters alone.
 */
@NullMarked
package io.tailspec.internal.compute;

import org.jspecify.annotations.NullMarked;
