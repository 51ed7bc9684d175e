/** The default estimator of θ, and α and θ together, as SQL and the Java API both report them. */
@NullMarked
package io.tailspec.internal.fit;

import org.jspecify.annotations.NullMarked;
