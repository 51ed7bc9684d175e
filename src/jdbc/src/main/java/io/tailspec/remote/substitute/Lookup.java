package io.tailspec.remote.substitute;

import static java.util.stream.Collectors.joining;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Template;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.SqlType;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * One call's answers by key, and the SQL by which the database finds them. The key is a hash of the
 * call's input, which the user's statement computes from the rows that it sees itself. A lookup is
 * thus a table of the function's values: it gives the function's answer, or raises an error.
 */
public final class Lookup {
  /** With more kinds of failure, the query fails whether or not it asks for those rows. */
  private static final int MOST_FAILURES = 20;

  private static final int BUCKET_SIZE = 16;

  private record Failure(String mark, Set<Long> keys) {}

  private final DatabaseDialect dialect;
  private final SqlType type;
  private final MarkedErrors errors;
  private final long longest;
  private final Map<Long, String> answers = new TreeMap<>();
  private final Map<String, Failure> failures = new LinkedHashMap<>();
  private long length;

  /** Takes the most characters in a statement. */
  public Lookup(DatabaseDialect dialect, SqlType type, MarkedErrors errors, long longest) {
    this.dialect = dialect;
    this.type = type;
    this.errors = errors;
    this.longest = longest;
  }

  public void put(long key, Cell answer) throws SQLException {
    String text = Literals.encoded(dialect, answer);
    String known = answers.put(key, text);
    if (known != null && !known.equals(text)) {
      throw RetryableFailure.changed(null); // The key does not tell two inputs apart.
    }
    length += known == null ? text.length() + 20 : 0;
    if (length > longest) {
      throw RetryableFailure.tooLarge("");
    }
  }

  /** Keeps a function's error for later: the database may never ask for it, as under a CASE. */
  public void putFailure(long key, SQLException error) throws SQLException {
    failures
        .computeIfAbsent(
            String.valueOf(error.getMessage()),
            message -> new Failure(errors.markOf(error), new TreeSet<>()))
        .keys()
        .add(key);
    if (failures.size() > MOST_FAILURES) {
      throw error;
    }
  }

  /**
   * The answer for a key.
   *
   * @param unchanged a condition under which an unknown key belongs to a row that the database will
   *     discard, and so is no error
   */
  public String sql(String key, Optional<String> unchanged) {
    StringBuilder otherwise = new StringBuilder();
    for (Failure failure : failures.values()) {
      String keys = failure.keys().stream().map(String::valueOf).collect(joining(", "));
      String fail = dialect.sql(Template.FAIL, failure.mark(), key);
      otherwise.append(" WHEN " + key + " IN (" + keys + ") THEN " + fail);
    }
    unchanged.ifPresent(
        condition -> otherwise.append(" WHEN " + condition + " THEN '" + Literals.NULL + "'"));
    String miss = dialect.sql(Template.FAIL, MarkedErrors.markOfMiss(), key);
    String notFound = otherwise.isEmpty() ? miss : "CASE" + otherwise + " ELSE " + miss + " END";
    return Literals.decoded(dialect, type, "COALESCE(" + find(key) + ", " + notFound + ")");
  }

  private String find(String key) {
    int count = dialect.has(Template.BUCKET) ? (answers.size() / BUCKET_SIZE) | 1 : 1;
    List<StringJoiner> buckets = Stream.generate(() -> new StringJoiner(",")).limit(count).toList();
    // Not every database reads an empty list.
    buckets.get(0).add(dialect.sql(Template.ENTRY, "x", Literals.NULL));
    answers.forEach(
        (known, text) ->
            buckets
                .get((int) (known % count))
                .add(dialect.sql(Template.ENTRY, known.toString(), text)));
    String listed =
        buckets.stream()
            .map(bucket -> dialect.around(Template.BUCKET, bucket.toString()))
            .collect(joining(","));
    return dialect.sql(Template.LOOKUP, key, String.valueOf(count), listed);
  }
}
