/**
 * The plugin for Trino. No class is for users; some are public because Trino calls them by
 * reflection.
 */
@NullMarked
package io.tailspec.trino;

import org.jspecify.annotations.NullMarked;
