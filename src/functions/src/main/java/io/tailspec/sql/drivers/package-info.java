/**
 * What some databases' drivers need beyond JDBC. They are reached by reflection, so none is a
 * dependency.
 */
@NullMarked
package io.tailspec.sql.drivers;

import org.jspecify.annotations.NullMarked;
