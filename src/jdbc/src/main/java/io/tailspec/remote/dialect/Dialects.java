package io.tailspec.remote.dialect;

import io.tailspec.sql.text.Dialect;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The dialect of each database. */
public final class Dialects {
  /** COALESCE turns an ENUM into text, as MIN and MAX do. */
  private static final String FIRST_IN_ORDER =
      "FIRST_VALUE($1) OVER ($2 ORDER BY $1 IS NULL, COALESCE($1) $3)";

  /** Standard SQL, with neither LIMIT nor EXPLAIN. It serves the single pass, and no lookups. */
  public static final DatabaseDialect STANDARD =
      new DatabaseDialect(Dialect.POSTGRESQL, "\"", Map.of(), Map.of(), Set.of())
          .with(Feature.LABELS_BY_TEXT)
          .with(Template.NULLS_FIRST, "$1$2 NULLS FIRST")
          .with(Template.NULLS_LAST, "$1$2 NULLS LAST")
          .with(Template.ARRIVAL, "ROW_NUMBER() OVER ()")
          .with(Template.LONGEST_STATEMENT, "200000000")
          .with(Template.AS_DOUBLE, "CAST($1 AS DOUBLE PRECISION)")
          .with(Template.AS_BIGINT, "CAST($1 AS BIGINT)")
          .with(Template.INFINITY, "Infinity")
          // Drivers agree on no state for bad SQL. These classes are known to be something else.
          .with(TextPattern.REJECTED, "(?!08|22|28|40|53|57)");

  /** What the known databases mostly share. */
  private static final DatabaseDialect COMMON =
      new DatabaseDialect(Dialect.POSTGRESQL, "\"", STANDARD.templates(), Map.of(), Set.of())
          .with(Template.VALUES_ROW, "($1)")
          .with(Template.NO_ROWS, "$1 LIMIT 0")
          .with(Template.EXPLAIN, "EXPLAIN $1")
          .with(Template.NUMBER, "CAST($1 AS DOUBLE)")
          .with(Template.AS_DOUBLE, "CAST($1 AS DOUBLE)")
          .with(Template.TEXT, "CAST($1 AS VARCHAR)")
          .with(Template.NUMBER_TEXT, "CAST($1 AS VARCHAR)")
          .with(Template.BASE64, "to_base64($1)")
          .with(Template.AS_VARBINARY, "from_base64($1)")
          .with(Template.COLLECT, "string_agg($1, ','$2)")
          .with(Template.SUM, "CAST(MOD(COALESCE(SUM($3$1)$2, 0), 2305843009213693951) AS BIGINT)")
          .with(Template.ENTRY, "$1:$2")
          .with(Template.BOOLEAN_TYPE, "BOOLEAN")
          .with(Template.DOUBLE_TYPE, "DOUBLE")
          .with(Template.VARCHAR_TYPE, "VARCHAR")
          .with(Template.REDUCTION, "reduce-by-windows.sql")
          .with(Template.BIGINT_CAST, "BIGINT");

  public static final DatabaseDialect POSTGRESQL =
      COMMON
          .with(Feature.LATERAL, Feature.NESTED_CORRELATION, Feature.LABELS_BY_FUNCTION)
          .with(Feature.SNAPSHOTS, Feature.ERRORS_ABORT, Feature.SAVEPOINTS)
          .with(Feature.STREAMS_IN_TRANSACTION)
          .with(TextPattern.REJECTED, "42(?!501)|0A000")
          .with(TextPattern.EXHAUSTED, "53200|54000|XX000.*alloc")
          .with(TextPattern.CONFLICT, "40001|40P01")
          .with(TextPattern.ESTIMATED_ROWS, "\"Plan Rows\": (\\d+)")
          .with(
              Template.IS_GENUINE,
              "SELECT version() LIKE 'PostgreSQL %' AND hash_record_extended(ROW(record_send(ROW(1))), 0) <> 0")
          .with(Template.ESTIMATE, "EXPLAIN (FORMAT JSON) $1")
          .with(Template.SNAPSHOT, "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
          .with(Template.SNAPSHOT_FOR_WRITE, "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
          .with(Template.NUMBER, "CAST($1 AS float8)")
          .with(Template.NUMBER_BYTES, "float8send($1)")
          .with(Template.NUMBER_TEXT, "encode(float8send($1), 'hex')")
          .with(Template.BASE64, "encode($1, 'base64')")
          .with(Template.COLLECT_ARRAY, "array_send(array_agg($1))")
          .with(Template.EACH_ROW, "unnest(ARRAY($1))")
          // Hashed as they are, a bigint or a timestamp has only 32 bits, and a numeric no sign.
          .with(
              Template.HASH,
              "((hash_record_extended(ROW(record_send(ROW($1))), 0) & 1152921504606846975) | 1)")
          .with(Template.ENTRY, "\"$1\":\"$2\"")
          .with(Template.FAIL, "CAST(CAST('$1' || $2 AS int) AS text)")
          .with(Template.AS_DOUBLE, "CAST($1 AS float8)")
          .with(Template.AS_VARCHAR, "convert_from(decode($1, 'base64'), 'UTF8')")
          .with(Template.AS_VARBINARY, "decode($1, 'base64')")
          .with(Template.JSON_ROWS, "jsonb_array_elements(CAST($1 AS jsonb)) AS $3(cells)")
          .with(Template.PICK_COLUMN, "CAST(cells ->> $2 AS $3) AS $1")
          .with(Template.DOUBLE_TYPE, "float8")
          .with(Template.VARCHAR_TYPE, "text")
          .with(Template.XOR, "$1 # $2")
          .with(Template.LOOKUP, "(CAST('{$3}' AS jsonb) ->> CAST($1 AS text))");

  public static final DatabaseDialect DUCKDB =
      COMMON
          .with(Feature.LATERAL, Feature.NESTED_CORRELATION, Feature.LABELS_BY_TEXT)
          .with(Feature.ALIASES_IN_SELECT, Feature.ALIASES_IN_HAVING)
          .with(Feature.SNAPSHOTS, Feature.ERRORS_ABORT)
          .with(
              TextPattern.REJECTED, ".*?(\\nError: )?(Binder|Parser|Catalog|Not implemented) Error")
          .with(TextPattern.EXHAUSTED, "53200|.*Out of Memory Error")
          .with(TextPattern.CONFLICT, ".*TransactionContext Error.*[Cc]onflict")
          .with(TextPattern.NUMBERED_PARAMETER, "[?$]\\d{1,9}")
          .with(TextPattern.NAMED_PARAMETER, "\\$\\w+")
          .with(Template.EACH_ROW, "unnest(ARRAY($1))")
          // Its own hash is the same for the HUGEINTs k and -1 - k, and 0 for 0.
          .with(Template.PART, "CAST($1 AS VARCHAR)")
          .with(Template.KEY_PART, "CAST($1 AS VARCHAR)")
          .with(Template.HASH, "CAST((hash(hash('seed', $1)) >> 4) | 1 AS BIGINT)")
          .with(Template.BUCKET, "|,$1")
          // The cast to the result's type raises the error. No alias can name a call of error().
          .with(Template.FAIL, "'$1'")
          .with(Template.AS_VARCHAR, "decode(from_base64($1))")
          .with(Template.JSON_ROWS, "unnest(from_json($1, '[[\"VARCHAR\"]]')) AS $3(cells)")
          .with(Template.PICK_COLUMN, "CAST(cells[$2 + 1] AS $3) AS $1")
          .with(Template.XOR, "xor($1, $2)")
          .with(
              Template.LOOKUP,
              "NULLIF(split_part(split_part(string_split('$3', '|')[$1 % $2 + 2], ',' || $1 || ':', 2), ',', 1), '')");

  private static final DatabaseDialect MYSQL_FAMILY =
      COMMON
          .withLexer(Dialect.MYSQL, "`")
          .with(Feature.NESTED_CORRELATION, Feature.LABELS_BY_TEXT, Feature.ALIASES_IN_HAVING)
          .with(Feature.SORTS_BY_PREFIX, Feature.SNAPSHOTS, Feature.PARTIAL_WRITES)
          .with(Feature.MYSQL_SESSION, Feature.MYSQL_EXPRESSIONS)
          .with(
              TextPattern.REJECTED,
              "42|21000|0A000|23000 1052 |HY000 (1056|1111|1210|1221|3029|35[789]\\d|3602) ")
          .with(TextPattern.EXHAUSTED, "53200|HY001")
          .with(TextPattern.CONFLICT, "40001|HY000 1020 ")
          .with(TextPattern.NUMBER_TYPE, "BIT|BOOLEAN|TINYINT|YEAR")
          .with(
              Template.IS_GENUINE,
              "SELECT JSON_EXTRACT('[1]', '$[0]') = 1 AND LENGTH(WEIGHT_STRING(SHA2('a', 256))) > 0 AND @@timestamp > 0 AND VERSION() NOT LIKE '%TiDB%'")
          .with(Template.NULLS_FIRST, "($1) IS NOT NULL, $1$2")
          .with(Template.NULLS_LAST, "($1) IS NULL, $1$2")
          .with(Template.SESSION_ROW_LIMIT, "@@sql_select_limit")
          .with(Template.ALL_ROWS, "LIMIT 18446744073709551615")
          .with(Template.KEEP_ORDER, "LIMIT 18446744073709551615")
          .with(Template.LONGEST_STATEMENT, "@@max_allowed_packet")
          .with(Template.SNAPSHOT, "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
          // InnoDB's writes read the newest rows. Only a read that locks them sees the same.
          .with(Template.SNAPSHOT_FOR_WRITE, "SET TRANSACTION ISOLATION LEVEL SERIALIZABLE")
          .with(Template.LOCKING_READ, "LOCK IN SHARE MODE")
          .with(Template.TEXT, "CAST($1 AS CHAR)")
          .with(Template.NUMBER_TEXT, "CAST($1 AS CHAR)")
          .with(Template.COLLECT, "GROUP_CONCAT($1$2 SEPARATOR ',')")
          .with(Template.PART, "COALESCE(HEX(CAST($1 AS BINARY)), '-')")
          .with(Template.NUMBER_PART, "COALESCE(HEX(CAST($1 AS BINARY)), '-')")
          .with(Template.BYTES_PART, "COALESCE(SHA2($1, 256), '-')")
          .with(Template.KEY_PART, "COALESCE(HEX(WEIGHT_STRING(CONCAT($1))), '-')")
          .with(
              Template.HASH,
              "CAST(CONV(LEFT(SHA2(CONCAT_WS(',', $1), 256), 15), 16, 10) AS SIGNED)")
          .with(Template.SUM, "CAST(MOD(COALESCE(SUM($3$1)$2, 0), 2305843009213693951) AS SIGNED)")
          .with(Template.ENTRY, "\"k$1\":\"$2\"")
          .with(Template.BUCKET, "'{$1}'")
          .with(Template.FAIL, "EXP(1000 + LENGTH('$1'))")
          // MariaDB gives an INTEGER for a short text.
          .with(Template.AS_BIGINT, "CAST(CONCAT(SPACE(20), $1) AS SIGNED)")
          .with(Template.AS_VARCHAR, "CAST(CONVERT(FROM_BASE64($1) USING utf8mb4) AS CHAR)")
          .with(Template.AS_VARBINARY, "FROM_BASE64($1)")
          .with(Template.INFINITY, "1.7976931348623157e308")
          .with(Template.JSON_ROWS, "JSON_TABLE($1, '$[*]' COLUMNS ($2))")
          .with(Template.DEFINE_COLUMN, "$1 $3 PATH '$[$2]'")
          .with(Template.VARCHAR_TYPE, "VARCHAR(2000) CHARACTER SET utf8mb4")
          .with(Template.BIGINT_CAST, "SIGNED")
          .with(Template.XOR, "$1 ^ $2")
          .with(
              Template.LOOKUP,
              "JSON_UNQUOTE(JSON_EXTRACT(ELT($1 % $2 + 1, $3), CONCAT('$.k', $1)))");

  public static final DatabaseDialect MYSQL =
      MYSQL_FAMILY
          .with(Feature.LATERAL)
          .with(Template.VALUES_ROW, "ROW($1)")
          .with(Template.SEQUENCE, "JSON_ARRAYAGG($1)");

  public static final DatabaseDialect MARIADB =
      MYSQL_FAMILY
          .with(Template.EXTREME_OF_PARTITION, FIRST_IN_ORDER)
          .with(Feature.SORTS_UNORDERED_WINDOWS)
          .with(Template.ARRIVAL, "ROWNUM()");

  public static final DatabaseDialect TRINO =
      COMMON
          .withLexer(Dialect.TRINO, "\"")
          .with(Feature.LATERAL, Feature.FAILS_LATE, Feature.PREPARES_IN_HEADER)
          .with(Feature.DISTRIBUTED)
          .with(TextPattern.REJECTED, ".*\\): line \\d+:\\d+: ")
          // An internal error, a want of memory, too large a page, or a group of over 100M rows in
          // the reduction.
          .with(
              TextPattern.EXHAUSTED,
              "53200|\\w+ (6553[689]|65543|13107[23689]) |.*sequence function")
          .with(TextPattern.CLOCK, "now\\(\\)|(current_|local)timestamp(\\(\\d+\\))?")
          .with(TextPattern.ESTIMATED_ROWS, "\"outputRowCount\" : \"?([\\w.+-]+)")
          .with(Template.ESTIMATE, "EXPLAIN (TYPE IO, FORMAT JSON) $1")
          .with(Template.KEEP_ORDER, "LIMIT 2147483647")
          .with(Template.LONGEST_STATEMENT, "990000")
          .with(Template.COLLECT, "array_join(array_agg($1$2), ',')")
          .with(Template.PART, "COALESCE('v' || CAST($1 AS VARCHAR), '')")
          .with(Template.KEY_PART, "COALESCE('v' || CAST($1 AS VARCHAR), '')")
          .with(Template.NUMBER_PART, "COALESCE(to_hex(to_ieee754_64($1)), '')")
          .with(Template.BYTES_PART, "COALESCE(to_hex(xxhash64($1)), '')")
          .with(
              Template.HASH,
              "bitwise_right_shift(from_big_endian_64(xxhash64(to_utf8(concat_ws(chr(31), $1)))), 4)")
          .with(
              Template.SUM,
              "CAST(MOD(COALESCE(SUM($3CAST($1 AS DECIMAL(38, 0)))$2, 0), 2305843009213693951) AS BIGINT)")
          .with(Template.FAIL, "CAST(fail('$1' || CAST($2 AS VARCHAR)) AS VARCHAR)")
          .with(Template.AS_VARCHAR, "from_utf8(from_base64($1))")
          .with(Template.JSON_ROWS, "UNNEST(CAST(json_parse($1) AS ARRAY(ROW($2))))")
          .with(Template.DEFINE_COLUMN, "$1 $3")
          .with(Template.REDUCTION, "reduce-by-arrays.sql")
          .with(Template.XOR, "bitwise_xor($1, $2)")
          .with(Template.LOOKUP, "element_at(split_to_map('$3', ',', ':'), CAST($1 AS VARCHAR))");

  /** The plugin's table functions return arrays of rows. */
  public static final DatabaseDialect TRINO_WITH_PLUGIN =
      TRINO.with(Template.JSON_ROWS, "UNNEST($1)");

  public static final DatabaseDialect SQLITE =
      COMMON
          .withLexer(Dialect.SQLITE, "\"")
          .with(Feature.LABELS_BY_TEXT)
          .with(
              TextPattern.REJECTED,
              ".*(syntax error|no such (column|function|table)|unrecognized token)")
          .with(TextPattern.NUMBERED_PARAMETER, "\\?\\d{1,9}")
          .with(TextPattern.NAMED_PARAMETER, "[:@$]\\w+")
          .with(Template.JSON_ROWS, "json_each($1) AS $3")
          .with(Template.PICK_COLUMN, "CAST(tailspec_row.value ->> $2 AS $3) AS $1")
          .with(Template.BOOLEAN_TYPE, "INTEGER")
          .with(Template.INFINITY, "9e999");

  private Dialects() {}

  /** The dialect of the product that a database claims to be. See {@link Template#IS_GENUINE}. */
  public static Optional<DatabaseDialect> claimedBy(DatabaseMetaData database) throws SQLException {
    return Optional.ofNullable(
        switch (database.getDatabaseProductName()) {
          case "PostgreSQL" -> database.getDatabaseMajorVersion() >= 14 ? POSTGRESQL : null;
          case "MariaDB", "MySQL" ->
              database.getDatabaseProductVersion().contains("MariaDB") ? MARIADB : MYSQL;
          case "DuckDB" -> DUCKDB;
          case "Trino" -> TRINO;
          default -> null;
        });
  }

  /** Standard SQL, with the quotes that a database reports, and the habits of its driver. */
  public static DatabaseDialect standardFor(DatabaseMetaData database) throws SQLException {
    if ("`".equals(database.getIdentifierQuoteString())) {
      return STANDARD
          .withLexer(Dialect.MYSQL, "`")
          .with(Feature.SORTS_BY_PREFIX, Feature.MYSQL_EXPRESSIONS)
          .with(Template.EXTREME_OF_PARTITION, FIRST_IN_ORDER);
    }
    if (database.getDriverName().matches("(?i).*(postgresql|redshift).*")) {
      DatabaseDialect alike = STANDARD.with(Feature.STREAMS_IN_TRANSACTION, Feature.ERRORS_ABORT);
      // Redshift, which reports version 8, has no savepoints.
      return database.getDatabaseMajorVersion() > 8 ? alike.with(Feature.SAVEPOINTS) : alike;
    }
    return database.getDatabaseProductName().contains("SQL Server")
        ? STANDARD.withLexer(Dialect.SQL_SERVER, "\"")
        : STANDARD;
  }
}
