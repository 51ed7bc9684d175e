/** Tests for one change point in a series, in its high quantile or in its tail index. */
@NullMarked
package io.tailspec.internal.changepoint;

import org.jspecify.annotations.NullMarked;
