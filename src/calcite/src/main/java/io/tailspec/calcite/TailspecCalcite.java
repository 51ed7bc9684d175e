package io.tailspec.calcite;

import org.apache.calcite.avatica.util.Casing;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.sql.parser.SqlParserImplFactory;

/**
 * Adds Tailspec's SQL functions to Apache Calcite, for an application that keeps its own connection
 * or planner. A {@code jdbc:tailspec:calcite:} URL needs none of this.
 */
public final class TailspecCalcite {
  /**
   * Calcite's Babel parser, extended to read {@code ORDER BY} inside Tailspec's aggregates. In a
   * URL it is {@code parserFactory=io.tailspec.calcite.TailspecCalcite#PARSER}.
   */
  public static final SqlParserImplFactory PARSER = Parser::over;

  private TailspecCalcite() {}

  /**
   * Adds every function to a schema.
   *
   * <p>From then on, in this JVM, a query that calls one of them is planned so that times from a
   * JDBC schema keep their full precision. Other queries are planned as before.
   *
   * @param schema the schema; functions in the root schema can be called from all the others
   * @param unquotedCasing what the parser does to unquoted names; the functions get upper-case
   *     names for {@link Casing#TO_UPPER}, and otherwise lower-case ones
   */
  public static void addFunctions(SchemaPlus schema, Casing unquotedCasing) {
    Planning.hookIntoEveryConnection();
    SchemaFunctions.addTo(schema, unquotedCasing);
  }
}
