/** SQLite takes Java functions, so it runs ours itself. */
@NullMarked
package io.tailspec.remote.sqlite;

import org.jspecify.annotations.NullMarked;
