/** Hands calls to Tailspec's plugin, on a Trino that has it. */
@NullMarked
package io.tailspec.remote.trino;

import org.jspecify.annotations.NullMarked;
