/** Reads the rows that a plan names, and computes the answers. */
@NullMarked
package io.tailspec.remote.read;

import org.jspecify.annotations.NullMarked;
