/**
 * The adapter for Apache Calcite: the catalogue as schema functions, and the planning that lets
 * them read another database's rows in their true order.
 *
 * <p>A query is planned in steps before Calcite's optimizer sees it. {@code Planning} moves
 * conditions down. {@code Pushdown} turns all that a source can run into a {@code SourceScan},
 * because Calcite's own JDBC rules go by guessed costs, often fetch every column, and read times
 * through the JVM's zone. {@code KeyExpressions} sends it expressions of group keys too. {@code
 * ExactTimes} has sorts, groups and order keys use the source's times in nanoseconds. {@code
 * LocalWork} mends the arithmetic that is left to Calcite.
 */
@NullMarked
package io.tailspec.calcite;

import org.jspecify.annotations.NullMarked;
