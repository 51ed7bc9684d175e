/** An upper bound for the fits by maximum likelihood. */
@NullMarked
package io.tailspec.internal.bound;

import org.jspecify.annotations.NullMarked;
