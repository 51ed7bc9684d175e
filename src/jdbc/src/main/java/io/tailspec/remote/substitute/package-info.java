/**
 * Puts answers in the place of calls: into the text of a statement, or into a result in the client.
 * Nothing here reaches a database.
 */
@NullMarked
package io.tailspec.remote.substitute;

import org.jspecify.annotations.NullMarked;
