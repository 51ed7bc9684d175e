package io.tailspec.remote;

import static java.util.stream.Collectors.joining;

import io.tailspec.sql.text.TokenEditor.Span;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * Reads an aggregate's rows, streamed or reduced, each with a hash of its group's keys. The key of
 * a group's answer is the sum of its rows' hashes, which the database will match only if it makes
 * the same group.
 */
final class HashedGroups {
  private static final String OUT_OF_MEMORY = "53200";

  /**
   * What there is to read.
   *
   * @param with the WITH clause that the rest needs
   * @param rows the clauses from FROM on
   * @param ids for each grouping set, the hash that names a row's group
   * @param hash the one to sum
   * @param byId whether a group's answer goes under its name, and not under that sum
   */
  record Input(
      String with,
      String rows,
      List<String> arguments,
      List<Call.Key> keys,
      List<String> ids,
      String hash,
      boolean byId) {}

  /** A value to hash, with its key in the table of dialects and the name of its type. */
  private record Part(String form, String sql, String type) {}

  private final Aggregation aggregation;
  private final Rewriting rewriting;
  private final Vendor vendor;
  private final Link link;
  private final Block block;
  private final String with;
  private final String rows;
  private final List<Call.Key> keys;

  HashedGroups(Aggregation aggregation) throws SQLException {
    this.aggregation = aggregation;
    rewriting = aggregation.rewriting;
    vendor = rewriting.vendor;
    link = rewriting.attempt.link;
    block = aggregation.block;
    keys = aggregation.call.function.signature().ordered() ? aggregation.call.keys : List.of();
    with = rewriting.namedQueries(aggregation.call.span.start());
    rows = new RowSource(rewriting, block, aggregation.call.span.start()).rows();
  }

  Aggregation.Key read() throws SQLException {
    try {
      return read(vendor.has("sortedHere"));
    } catch (SQLException | OutOfMemoryError e) {
      boolean full =
          !(e instanceof SQLException error) || OUT_OF_MEMORY.equals(error.getSQLState());
      if (keys.isEmpty() || !vendor.has("sortedHere") || !full) {
        throw e;
      }
      link.recover();
      return read(false);
    }
  }

  private Aggregation.Key read(boolean maySortHere) throws SQLException {
    Grouping grouping = new Grouping(rewriting.query, block, this::isColumn);
    List<String> groupKeys = rewriting.texts(grouping.keys);
    List<String> orderKeys =
        rewriting.texts(maySortHere ? keys.stream().map(Call.Key::value).toList() : List.of());
    List<String> columns = new ArrayList<>(aggregation.arguments);
    List<Link.Column> types =
        link.describe(
            Stream.of(groupKeys, columns, orderKeys)
                .flatMap(List::stream)
                .collect(joining(", ", with + "SELECT ", rows)));
    int firstKey = groupKeys.size() + columns.size();
    Link.Column type = types.get(groupKeys.size());
    boolean numbers = aggregation.takesNumbers && type.isNumber();
    if (numbers) {
      columns.set(0, vendor.sql("number", columns.get(0)));
    }
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < groupKeys.size(); i++) {
      parts.add(new Part("keyPart", groupKeys.get(i), types.get(i).type()));
    }
    List<String> ids =
        grouping.sets.stream().map(set -> hash(set.stream().map(parts::get).toList())).toList();
    // Beside the database's own aggregates, both readings must have seen the same values too.
    boolean alone =
        Stream.of(Block.Clause.SELECT, Block.Clause.HAVING)
            .map(block::get)
            .noneMatch(block::callsItsAggregate);
    if (!alone && numbers) {
      parts.add(
          new Part(
              "part",
              type.isFloating() ? vendor.sql("rounded", columns.get(0)) : columns.get(0),
              "float8"));
    } else if (!alone && type.isBinary()) {
      parts.add(new Part("bytesPart", columns.get(0), type.type()));
    }
    String hash = hash(parts);
    boolean unchecked = rewriting.attempt.way == Attempt.Way.UNCHECKED && alone && ids.size() == 1;
    Input input = new Input(with, rows, columns, keys, ids, hash, unchecked);
    boolean numeric =
        numbers
            && types.subList(groupKeys.size(), firstKey).stream().allMatch(Link.Column::isNumber);
    if (!numeric || !ReducedGroups.read(aggregation, input)) {
      List<Link.Column> orderTypes = types.subList(firstKey, types.size());
      boolean sortsHere =
          maySortHere
              && orderTypes.stream().allMatch(one -> one.type().matches(vendor.sql("sortedHere")));
      StreamedGroups.read(aggregation, input, numbers, sortsHere ? orderTypes : List.of());
    }
    String counted = aggregation.ofCountedRows(hash);
    // A group that the database makes of several of ours has no answer.
    String only =
        "CASE WHEN MIN(%1$s) < MAX(%1$s) THEN 2 ELSE COALESCE(MIN(%1$s), 0) END".formatted(counted);
    if (unchecked) {
      checkNoneIsSplit(only);
    }
    return new Aggregation.Key(
        unchecked ? only : vendor.sql("sum", counted, "", ""), Optional.empty());
  }

  /** Nor may the database make several groups of one of ours. */
  private void checkNoneIsSplit(String key) throws SQLException {
    Set<Long> seen = new HashSet<>();
    aggregation.readKeys(key, found -> found == 0 || seen.add(found));
  }

  private String hash(List<Part> parts) {
    if (parts.isEmpty() || !parts.stream().allMatch(part -> vendor.has("quick." + part.type()))) {
      return vendor.hash(parts.stream().map(part -> vendor.sql(part.form(), part.sql())).toList());
    }
    StringJoiner terms = new StringJoiner(" # ");
    for (int i = 0; i < parts.size(); i++) {
      String seed = String.valueOf(i + 1);
      String ofNull = vendor.sql("quick.text", "'NULL'", "-" + seed);
      terms.add(
          "COALESCE("
              + vendor.sql("quick." + parts.get(i).type(), parts.get(i).sql(), seed)
              + ", "
              + ofNull
              + ")");
    }
    return vendor.sql("quickHash", terms.toString());
  }

  private boolean isColumn(Span name) throws SQLException {
    try {
      return !link.describe(with + "SELECT " + rewriting.text(name) + rows).isEmpty();
    } catch (Setback unknown) {
      return false;
    }
  }
}
