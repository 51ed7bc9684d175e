/**
 * What the estimators, the SQL functions and the driver need of a sketch beyond its API. Any
 * release may change it.
 */
@NullMarked
package io.tailspec.sketch.internal;

import org.jspecify.annotations.NullMarked;
