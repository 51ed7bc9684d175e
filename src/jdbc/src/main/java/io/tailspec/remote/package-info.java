/**
 * Runs our functions for a database that lacks them, in three steps: {@code plan} says what must be
 * read, {@code read} reads it by the first {@link io.tailspec.remote.Strategy} that works, and
 * {@code substitute} puts the answers in their places. The database decides what the SQL means.
 */
@NullMarked
package io.tailspec.remote;

import org.jspecify.annotations.NullMarked;
