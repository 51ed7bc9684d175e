/** What differs between databases, as one validated value for each. */
@NullMarked
package io.tailspec.remote.dialect;

import org.jspecify.annotations.NullMarked;
