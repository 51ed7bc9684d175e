package io.tailspec.dialects;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Draws statements over the tables t(id, g, h, k, x) and u(g, w). Each piece gives the columns a
 * and b, a number n and a series s. {@code [[ours|||native]]} marks where its twin differs, in
 * which a series is its values as text.
 */
final class StatementGenerator {
  /** Whether a and b tell the rows apart, so that a LIMIT has one answer. */
  record Relation(String sql, boolean isKeyed) {}

  /** A query, which may have a full order, or a write to the table kept(a, b, n, s). */
  record Drawn(String sql, boolean isOrdered, boolean writes) {}

  private final String dialect;
  private final Random random;
  private int names;

  StatementGenerator(String dialect, long seed) {
    this.dialect = dialect;
    random = new Random(seed);
  }

  Drawn next() {
    Relation relation = relation(random.nextInt(4));
    String kept = "[[kept|||twin]]";
    return switch (random.nextInt(12)) {
      case 0, 1 -> new Drawn("INSERT INTO " + kept + " " + relation.sql(), false, true);
      case 2 ->
          is("trino")
              ? next()
              : new Drawn(
                  "UPDATE %s SET n = (SELECT %s FROM t WHERE t.g = %1$s.a AND %s)"
                      .formatted(kept, count(), condition()),
                  false,
                  true);
      case 3 ->
          is("trino")
              ? next()
              : new Drawn(
                  "DELETE FROM %s WHERE a IN (SELECT a FROM (%s) d WHERE n > %d)"
                      .formatted(kept, relation.sql(), random.nextInt(20)),
                  false,
                  true);
      case 4, 5, 6 ->
          new Drawn(
              "SELECT * FROM (" + relation.sql() + ") o" + order(relation),
              relation.isKeyed(),
              false);
      default -> new Drawn(relation.sql(), false, false);
    };
  }

  private Relation relation(int depth) {
    if (depth > 0) {
      return around(relation(depth - 1));
    }
    return switch (random.nextInt(8)) {
      case 0, 1 -> windowed();
      case 2 -> correlated();
      default -> grouped();
    };
  }

  private Relation grouped() {
    String first = pick("t.g", "t.g % 2", "t.k", "COALESCE(t.g, 9)", "t.id % 5");
    String second = pick("t.h", "t.k % 3", "t.id % 2");
    String groups =
        pick(
            first + ", " + second,
            first + ", " + second,
            "1, 2",
            is("trino") ? "2, 1" : "b, a",
            is("sqlite") ? "2, 1" : "",
            is("sqlite") ? "1, 2" : "sets");
    boolean hasSets = groups.equals("sets");
    if (hasSets) {
      String keys = first + ", " + second;
      groups =
          is("mariadb", "mysql")
              ? keys + " WITH ROLLUP"
              : pick("ROLLUP (%s)", "CUBE (%s)", "GROUPING SETS ((%s), ())").replace("%s", keys);
      if (is("trino")) {
        first = "t.g";
        second = "t.h";
        groups = "CUBE (t.g, t.h)";
      }
    }
    String number = number();
    String having =
        pick("", "", "", " HAVING " + count() + " > " + random.nextInt(8), " HAVING MAX(x) > 7");
    Relation relation =
        new Relation(
            "SELECT %s AS a, %s AS b, %s AS n, %s AS s FROM %s%s%s"
                .formatted(
                    groups.isEmpty() ? "0" : first,
                    groups.isEmpty() ? "0" : second,
                    number,
                    series(),
                    source(),
                    groups.isEmpty() ? "" : " GROUP BY " + groups,
                    having),
            !hasSets);
    return random.nextInt(4) > 0 || hasSets
        ? relation
        : new Relation(relation.sql() + order(relation), true);
  }

  /** Some windows take their order from a subquery, and whole numbers make many frames alike. */
  private Relation windowed() {
    int before = random.nextInt(4);
    String frame =
        pick(
            "ROWS " + before + " PRECEDING",
            "ROWS BETWEEN " + before + " PRECEDING AND 1 FOLLOWING",
            "ROWS BETWEEN 3 PRECEDING AND 1 PRECEDING",
            "ROWS BETWEEN CURRENT ROW AND " + before + " FOLLOWING");
    boolean byArrival = is("postgresql", "duckdb", "sqlite", "mysql") && random.nextInt(3) == 0;
    String order = pick("t.id", "t.k DESC, t.id", "t.h, t.id DESC");
    String window =
        byArrival
            ? frame
            : pick("", "PARTITION BY t.g ", "PARTITION BY t.h ")
                + "ORDER BY "
                + order
                + " "
                + frame;
    String over = " OVER (" + window + ")";
    String wide = pick(over, " OVER (PARTITION BY t.g)", " OVER (PARTITION BY t.h ORDER BY t.k)");
    wide = byArrival ? over : wide;
    String values =
        IntStream.rangeClosed(1, 5)
            .mapToObj(i -> text("NTH_VALUE(x % 3, " + i + ")" + over))
            .collect(joining(", ", "NULLIF(CONCAT_WS(',', ", "), '')"));
    return new Relation(
        "SELECT t.id AS a, t.h AS b, %s AS n, %s AS s FROM %s"
            .formatted(
                twin("tail_count(tail_sketch(x)" + wide + ")", "NULLIF(COUNT(x)" + wide + ", 0)"),
                twin("tail_series(x % 3)" + over, values),
                byArrival ? "(SELECT * FROM t ORDER BY " + order + " LIMIT 500) t" : source()),
        true);
  }

  private Relation correlated() {
    String rows =
        " FROM t WHERE " + pick("t.g = u.g", "t.g <= u.g", "t.k = u.w") + " AND " + condition();
    if (is("trino")) {
      rows = " FROM t WHERE t.g = u.g AND " + condition();
    }
    // On Trino such a subquery is refused if it has groups that no outer row asks for.
    if (!is("mariadb", "sqlite", "trino") && random.nextInt(3) == 0) {
      return new Relation(
          "SELECT u.g AS a, l.h AS b, l.n, l.s FROM u CROSS JOIN LATERAL (SELECT h, %s AS n, %s AS s%s GROUP BY h) l"
              .formatted(count(), series(), rows),
          true);
    }
    return new Relation(
        "SELECT u.g AS a, u.w AS b, (SELECT %s%s) AS n, (SELECT %s%2$s) AS s FROM %s"
            .formatted(
                count(),
                rows,
                series(),
                pick("u", "u WHERE u.w > 1", "u JOIN t v ON v.g = u.g GROUP BY u.g, u.w")),
        true);
  }

  private Relation around(Relation inner) {
    String d = "d" + ++names;
    String length =
        twin(
            "tail_count(" + d + ".s)",
            "(1 + LENGTH(%1$s.s) - LENGTH(REPLACE(%1$s.s, ',', '')))".formatted(d));
    String all = "%1$s.a, %1$s.b, %1$s.n, %1$s.s".formatted(d);
    String filter =
        pick(
            "",
            " WHERE " + d + ".a > 1",
            " WHERE " + d + ".a IN (0, 2, 3) AND " + d + ".n >= 3",
            " WHERE " + d + ".n < 6 OR " + d + ".a = 1",
            " WHERE " + length + " > 2");
    boolean named = random.nextInt(4) == 0;
    String with = named ? "WITH w" + d + " AS (" + inner.sql() + ") " : "";
    String from = " FROM " + (named ? "w" + d : "(" + inner.sql() + ")") + " " + d;
    // Only our functions may seem to read s here, while a wildcard or the whole row does too.
    String hidden =
        switch (dialect) {
          case "postgresql" ->
              pick(
                  "decode(substr(to_jsonb(%s) ->> 's', 3), 'hex')",
                  "decode(substr(%s.to_jsonb ->> 's', 3), 'hex')",
                  "(SELECT z FROM (SELECT %s.*) e(p, q, r, z))");
          case "duckdb" -> pick("#4", "struct_extract(%s, 's')", "COLUMNS('^s$')");
          default -> "%s.s";
        };
    String sql =
        switch (random.nextInt(10)) {
          case 0, 1 ->
              "SELECT "
                  + pick("*", d + ".*", is("mariadb", "mysql") ? "SQL_NO_CACHE *" : "ALL *")
                  + from
                  + filter;
          case 2, 3 -> "SELECT " + all + from + filter;
          case 4 ->
              "SELECT a, b, " + pick(length, "n * 2 + 1", "n + a") + " AS n, s" + from + filter;
          case 5 -> "SELECT a, b, " + length + " AS n, " + hidden.replace("%s", d) + " AS s" + from;
          case 6 ->
              "SELECT "
                  + all
                  + from
                  + pick(" JOIN", " LEFT JOIN")
                  + " u ON u.g = "
                  + d
                  + ".a AND "
                  + pick("u.w > 1", length + " > 1")
                  + filter;
          case 7 ->
              "SELECT a, b, n, s" + from + filter + " UNION ALL SELECT a + 100, b, n, s" + from;
          case 8 -> "SELECT DISTINCT a, b, " + length + " AS n, s" + from;
          default ->
              "SELECT a %% 3 AS a, 0 AS b, %s AS n, %s AS s%s%s GROUP BY 1"
                  .formatted(
                      twin(
                          "tail_count(tail_merge(s ORDER BY a, b))",
                          "SUM(1 + LENGTH(s) - LENGTH(REPLACE(s, ',', '')))"),
                      series("n", "n DESC", ""),
                      from,
                      filter);
        };
    Relation outer = new Relation(with + sql, inner.isKeyed());
    return random.nextInt(5) > 0 || sql.contains("UNION ALL SELECT a + 100")
        ? outer
        : new Relation(outer.sql() + order(outer), outer.isKeyed());
  }

  private String order(Relation relation) {
    String keys = pick("3 DESC, 1, 2", "3, 2 DESC, 1", "1 DESC, 2", "2, 3, 1");
    String limit = pick("", " LIMIT 4", is("trino") ? " OFFSET 2 LIMIT 5" : " LIMIT 5 OFFSET 2");
    return " ORDER BY " + keys + (relation.isKeyed() ? limit : "");
  }

  private String source() {
    return pick(
        "t",
        "t WHERE " + condition(),
        "t JOIN u ON u.g = t.g WHERE " + condition(),
        "t LEFT JOIN u ON u.g = t.g AND u.w > 2",
        "(SELECT id, g, h, k, x + 1 AS x FROM t WHERE " + condition() + ") t",
        "t WHERE x > (SELECT " + count() + " FROM t WHERE id < 6)");
  }

  private String condition() {
    return pick("t.id > 20", "x <> 4", "t.k < 5", "t.h <> 'b'", "t.id < 0", "t.id % 3 > 0");
  }

  private String number() {
    List<String> forms =
        new ArrayList<>(
            List.of(
                count(),
                count(),
                "COALESCE(" + count() + ", 0) * 2",
                count() + " + SUM(x)",
                "MAX(x)",
                "COUNT(*)",
                "CASE WHEN " + count() + " > 4 THEN 1 END"));
    if (is("postgresql")) {
      forms.add("ROUND(10 * tail_quantile(tail_series(x * 1.37 ORDER BY t.id), 0.5))");
      forms.add("tail_count(tail_sketch_at(x, t.id))");
    }
    return forms.get(random.nextInt(forms.size()));
  }

  private String count() {
    String value = pick("x", "t.k", "NULLIF(x, 3)");
    return twin(
        "tail_count(tail_sketch(" + value + pick("", " ORDER BY t.id") + "))",
        "NULLIF(COUNT(" + value + "), 0)");
  }

  private String series() {
    return series(
        pick("x", "x % 2", "x * t.k"),
        pick("t.id", "t.id DESC", "t.k DESC, t.id", "t.h, t.k, t.id DESC"),
        pick("", "", "t.k > 2"));
  }

  private String series(String value, String order, String filter) {
    String kept = filter.isEmpty() ? value : "CASE WHEN " + filter + " THEN " + value + " END";
    String own =
        switch (dialect) {
          case "mariadb", "mysql" -> "GROUP_CONCAT(" + kept + " ORDER BY " + order + ")";
          case "trino" ->
              "NULLIF(array_join(array_agg(" + kept + " ORDER BY " + order + "), ','), '')";
          default -> "string_agg(" + text(kept) + ", ',' ORDER BY " + order + ")";
        };
    String clause = filter.isEmpty() ? "" : " FILTER (WHERE " + filter + ")";
    return twin("tail_series(" + value + " ORDER BY " + order + ")" + clause, own);
  }

  private String text(String value) {
    return is("mariadb", "mysql") ? value : "CAST(" + value + " AS VARCHAR)";
  }

  /** PostgreSQL has the functions installed, so there the twin is the same text. */
  private String twin(String ours, String own) {
    return is("postgresql") ? ours : "[[" + ours + "|||" + own + "]]";
  }

  private boolean is(String... dialects) {
    return List.of(dialects).contains(dialect);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
