/**
 * Runs our functions for a database that lacks them, in three steps: {@code plan} says what must be
 * read, {@code read} reads it by the first {@link io.tailspec.remote.Strategy} that works, and
 * {@code substitute} puts the answers in their places. The database decides what the SQL means.
 *
 * <p>The user's statement finds an answer by a key that it computes from its own rows:
 *
 * <ul>
 *   <li>An aggregate, or a scalar of one, is read by {@code HashedGroups}, streamed or through
 *       {@code ReducedGroups}. Its key is the sum over the group's rows of a hash of their values,
 *       order keys and group keys.
 *   <li>If that fails or is correlated, {@code CollectedGroups} takes that sum without the group
 *       keys, or a hash of the whole sequence where a subquery gives the order.
 *   <li>For a window, {@code Frames} takes that sum over the frame, plus the frame's place in its
 *       partition.
 *   <li>For a scalar or a table function on rows, {@code RowCalls} takes a hash of the arguments.
 * </ul>
 *
 * <p>In these cases a key does not tie an answer to all that it was computed from:
 *
 * <ul>
 *   <li>Among rows that no key orders, a sum does not tell one order of arrival from another. The
 *       answer has the order of the first pass.
 *   <li>{@code Lookups.Mode.ROUNDED} and {@code UNCHECKED} are the last strategies, for sums of
 *       doubles and for random samples. The reduction uses the unchecked key from the start where
 *       that is allowed, which spares Trino a hash of each row.
 *   <li>Where the database may evaluate a call on rows that it then drops, an unknown key gives
 *       NULL if a subquery finds the rows unchanged.
 *   <li>A subquery argument that is all that a query reads has no key, and its answer is a literal.
 * </ul>
 *
 * <p>{@code Reduction} fills in one of two SQL files that reduce rows to a sketch's parts, and
 * {@code SketchParts} joins those. {@code reduce-by-windows.sql} is standard SQL. Trino has {@code
 * reduce-by-arrays.sql}, since its windows alone take a third as long as streaming or more.
 */
@NullMarked
package io.tailspec.remote;

import org.jspecify.annotations.NullMarked;
