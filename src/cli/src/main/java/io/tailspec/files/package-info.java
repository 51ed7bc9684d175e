/**
 * Reads tables in files as people save them, and refuses to guess where a file can be read in two
 * ways. Not part of the Java API.
 */
@NullMarked
package io.tailspec.files;

import org.jspecify.annotations.NullMarked;
