package io.tailspec.remote.read;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Feature;
import io.tailspec.remote.dialect.Template;
import io.tailspec.remote.plan.SortKey;
import io.tailspec.sql.catalogue.Sketching;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Writes the SQL by which a database reduces rows to the parts of sketches. The dialect names a
 * file, whose names in braces are filled in here. {@link ReducedGroups} reads the result.
 *
 * <p>The input {@code {rows}} has a group's name g, the hash h to sum, the value x, and its
 * position or count w. Each row of the result has g, the sum of h as {@code total}, and a kind:
 *
 * <ul>
 *   <li>{@code values}: so many ({@code tally}) that equal {@code kept}, if they are 0 or among the
 *       64 largest of their sign; or else a bucket, with its first code, its shift and its offsets
 *   <li>{@code sums}: the logarithms and signs of a scale's maxima, and which ways the values move
 *   <li>{@code tile}: a row, or a whole block whose other half is not whole
 *   <li>{@code rows}: a small group as it is, as "x w x w …"
 * </ul>
 *
 * <p>The length of the XOR of two neighbouring codes is the least shift that puts them in one
 * bucket. A sign's <em>gap</em> is the 576th widest XOR. With a shift below its length, more than
 * 512 buckets would be left beside the 64 values. So the client can only need wider buckets than
 * these, and gets the very histogram that streaming gives.
 */
final class Reduction {
  /**
   * A code is moved by this much if its value is negative, and by three times as much if positive.
   */
  static final int CODE_ORIGIN = 1 << 28;

  /** The group of the rows that an aggregate would refuse. */
  static final long BAD_ROWS = -1;

  /** The rows of a block with a column for each are 2 to this power. */
  private static final int BLOCK_SCALE = 4;

  private static final int SLOTS = 1 << BLOCK_SCALE;

  /** One above the scale of the most rows that a sketch holds. */
  private static final int LAST_STEP = 44;

  private static final Pattern NAME = Pattern.compile("\\{([a-z ]+)}");

  private final DatabaseDialect dialect;
  private final Sketching.Rows kind;
  private final Map<String, String> names = new HashMap<>();

  Reduction(HashedGroups input, Sketching wanted) {
    kind = wanted.rows();
    dialect = input.aggregation.dialect;
    nameRows(input);
    nameBlocks();
    names.put("has histogram", String.valueOf(wanted.needsHistogram()));
    names.put("bigint", dialect.sql(Template.BIGINT_CAST));
    names.put("double", dialect.sql(Template.DOUBLE_TYPE));
    names.put("origin", String.valueOf(CODE_ORIGIN));
    names.put("sum", dialect.sql(Template.SUM, "h", "", ""));
    names.put("sum over g", dialect.sql(Template.SUM, "h", " OVER (PARTITION BY g)", ""));
    names.put(
        "xor with the code before", dialect.sql(Template.XOR, "code", "LAG(code) OVER by_value"));
    // The code of docs/format.md. Where the logarithm rounds across a power of two, both exponents
    // give the same one.
    define(
        "exponent",
        "LEAST(FLOOR(LN(CASE WHEN x = 0 THEN 1 ELSE ABS(x) END) / LN(2) + 1e-9), 1023)");
    define(
        "code",
        "CAST({origin} * (2 + SIGN(x)) + SIGN(x) * (65536 * e + FLOOR(65536 * (ABS(x) / POWER(2, e) - 1) + 0.5)) AS {bigint})");
    define(
        "shift",
        "CAST(FLOOR(LN(CAST(COALESCE(gap, 0) AS {double}) + 0.75) / LN(2)) + 1 AS {bigint})");
    define(
        "rows",
        "SELECT CASE WHEN {valid} THEN {group} ELSE "
            + BAD_ROWS
            + " END AS g, h, CASE WHEN {valid} AND w > 0 AND x <> 0 THEN x ELSE 0 END AS x, CASE WHEN {valid} THEN CAST(w AS {bigint}) ELSE 1 END AS w{keys} FROM {source}");
  }

  /** The parts of each group's sketch. */
  String parts() {
    return fill(load(dialect.sql(Template.REDUCTION)));
  }

  /** The arguments of one row that an aggregate would refuse. */
  String badRow() {
    return fill("SELECT x, w FROM {source} AND CASE WHEN {valid} THEN 0 ELSE 1 END = 1 LIMIT 1");
  }

  /** The arguments of one row whose position another has too. */
  String repeatedRow() {
    return fill("SELECT MIN(x), w FROM {source} GROUP BY {group}, w HAVING COUNT(*) > 1 LIMIT 1");
  }

  private void nameRows(HashedGroups input) {
    List<String> keys = new ArrayList<>();
    List<String> order = new ArrayList<>();
    for (SortKey key : input.aggregation.call.order()) {
      order.add(key.sql(dialect, "k" + keys.size()));
      keys.add(input.aggregation.renderer.text(key.value()));
    }
    if (kind == Sketching.Rows.IN_ORDER && (keys.isEmpty() || !dialect.has(Feature.DISTRIBUTED))) {
      order.add("k" + keys.size() + " ASC");
      keys.add(dialect.sql(Template.ARRIVAL));
    }
    List<String> ids = input.ids;
    String columns =
        "%s AS x, %s AS w, %s AS h%s%s"
            .formatted(
                input.aggregation.arguments.get(0),
                kind == Sketching.Rows.IN_ORDER ? "1" : input.aggregation.arguments.get(1),
                input.hash,
                each(ids.size(), "", i -> ", " + ids.get(i) + " AS g" + i),
                each(keys.size(), "", i -> ", " + keys.get(i) + " AS k" + i));
    names.put(
        "source",
        "(%sSELECT %s%s) AS r CROSS JOIN (%s) AS s WHERE x IS NOT NULL"
            .formatted(
                input.with,
                columns,
                input.rows,
                each(ids.size(), " UNION ALL ", i -> "SELECT " + i + " AS grouping_set")));
    // Keys of two sets may be equal, and so have one hash.
    names.put(
        "group",
        "CASE grouping_set"
            + each(ids.size(), "", i -> " WHEN " + i + " THEN g" + i + " + " + i)
            + " END");
    names.put("keys", each(keys.size(), "", i -> ", k" + i));
    names.put("order", " ORDER BY " + (order.isEmpty() ? "w" : String.join(", ", order)));
    names.put(
        "valid",
        "ABS(x) <= "
            + Double.MAX_VALUE
            + switch (kind) {
              case IN_ORDER -> "";
              case WITH_POSITIONS -> " AND w = FLOOR(w) AND w BETWEEN 1 AND " + (1L << 62);
              case WITH_COUNTS ->
                  " AND w = FLOOR(w) AND w BETWEEN 0 AND " + ((1L << LAST_STEP) - 1);
            });
    names.put("position", kind == Sketching.Rows.WITH_POSITIONS ? "w" : "place");
    names.put("count", kind == Sketching.Rows.WITH_COUNTS ? "w" : "1");
    names.put("has pairs", String.valueOf(kind != Sketching.Rows.IN_ORDER));
    names.put("has order", String.valueOf(kind != Sketching.Rows.WITH_COUNTS));
    names.put("has positions", String.valueOf(kind == Sketching.Rows.WITH_POSITIONS));
  }

  private void nameBlocks() {
    names.put(
        "slots", each(SLOTS, ", ", i -> "MAX(CASE WHEN slot = " + i + " THEN x END) AS v" + i));
    names.put("value of slot", each(SLOTS, " ", i -> "WHEN " + (-1 - i) + " THEN v" + i));
    names.put("filled", each(SLOTS, " AND ", i -> "v" + i + " IS NOT NULL"));
    names.put("rises", each(SLOTS - 1, " OR ", i -> "v" + i + " < v" + (i + 1)));
    names.put("falls", each(SLOTS - 1, " OR ", i -> "v" + i + " > v" + (i + 1)));
    names.put("maximum", maximum(BLOCK_SCALE, 0));
    names.put("logs", sumAtEachScale(Reduction::signedLog));
    names.put("signs", sumAtEachScale(maximum -> "SIGN(" + maximum + ")"));
    names.put("log of peak", signedLog("peak"));
    names.put(
        "steps",
        IntStream.rangeClosed(-SLOTS, LAST_STEP)
            .mapToObj(
                step ->
                    dialect.sql(
                        Template.VALUES_ROW,
                        step
                            + ", "
                            + (step <= 0 ? 1 : 1L << (step <= BLOCK_SCALE ? LAST_STEP : step))))
            .collect(joining(", ")));
  }

  private static String sumAtEachScale(Function<String, String> term) {
    return IntStream.rangeClosed(1, BLOCK_SCALE)
        .mapToObj(
            scale ->
                "WHEN "
                    + scale
                    + " THEN "
                    + each(SLOTS >> scale, " + ", block -> term.apply(maximum(scale, block))))
        .collect(joining(" "));
  }

  private static String maximum(int scale, int block) {
    return "GREATEST(" + each(1 << scale, ", ", i -> "v" + ((block << scale) + i)) + ")";
  }

  /** Trino's planner fails on a NULLIF in a lambda. */
  private static String signedLog(String value) {
    return "CASE WHEN %1$s = 0 THEN 0 ELSE SIGN(%1$s) * LN(ABS(%1$s)) END".formatted(value);
  }

  private static String each(int count, String between, IntFunction<String> text) {
    return IntStream.range(0, count).mapToObj(text).collect(joining(between));
  }

  private void define(String name, String template) {
    names.put(name, fill(template));
  }

  /** What is put in is not searched for more names, since it holds the user's text. */
  private String fill(String template) {
    return NAME.matcher(template)
        .replaceAll(
            name ->
                Matcher.quoteReplacement(requireNonNull(names.get(name.group(1)), name.group())));
  }

  private static String load(String name) {
    try (InputStream file = requireNonNull(Reduction.class.getResourceAsStream(name), name)) {
      String text = new String(file.readAllBytes(), StandardCharsets.UTF_8);
      return text.replaceAll("--.*", "").replaceAll("\\s+", " ").strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
