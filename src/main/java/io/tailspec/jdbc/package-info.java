/**
 * The {@code jdbc:tailspec:} driver. It wraps the engine's own driver, installs the functions, and
 * rewrites {@code ORDER BY} inside our aggregates.
 */
@NullMarked
package io.tailspec.jdbc;

import org.jspecify.annotations.NullMarked;
