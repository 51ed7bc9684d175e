/** Works out from the text of a statement what must be read. Nothing here reaches a database. */
@NullMarked
package io.tailspec.remote.plan;

import org.jspecify.annotations.NullMarked;
