package io.tailspec.remote.read;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Feature;
import io.tailspec.remote.dialect.Template;
import io.tailspec.remote.plan.Call;
import io.tailspec.sql.catalogue.TypeFamily;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Has the database make the groups, and send each as one text with its key in front. That needs to
 * know nothing of GROUP BY and serves correlated subqueries, but a group must fit in one value.
 */
final class CollectedGroups {
  private final Aggregation aggregation;
  private final Lookups lookups;
  private final DatabaseDialect dialect;
  private final String entry;
  private final String order;
  private final String count;
  private final Map<Long, Integer> texts = new HashMap<>();
  private boolean clash;

  CollectedGroups(Aggregation aggregation) {
    this.aggregation = aggregation;
    lookups = aggregation.lookups;
    dialect = lookups.dialect;
    entry = aggregation.input.entry(aggregation.arguments);
    count = "COUNT(" + ofOwnBlock(lookups, aggregation.call) + ")";
    order = lookups.renderer.orderBy(aggregation.call.order());
  }

  /** The type of the first argument, where the call's rows cannot be listed on their own. */
  static ColumnType typeOf(Lookups lookups, Call call) throws SQLException {
    List<ColumnType> types = new ArrayList<>(List.of(new ColumnType("", "", false, false, true)));
    if (call.takesNumbers()) {
      int place = call.span.start();
      List<String> least = List.of("MIN(" + ofOwnBlock(lookups, call) + ")");
      var unused =
          Pass.onGroups(lookups, call.block().orElseThrow(), place, least, false)
              .send(lookups, place, sql -> types.addAll(lookups.runner.describe(sql)));
    }
    return types.get(types.size() - 1);
  }

  /**
   * The sum of the rows' hashes will do where their keys give the order, or SQL leaves it open. If
   * not, or if two groups turn out to differ in their order alone, the sequence is hashed whole.
   */
  Aggregation.Key read() throws SQLException {
    if (!aggregation.input.hasRightType()) {
      aggregation
          .input
          .functions
          .get(0)
          .checkCall(aggregation.arguments.size(), Optional.of(TypeFamily.OTHER));
    }
    aggregation.answerNoRows(0);
    String restore = lookups.runner.session.allowLongTexts();
    try {
      Call call = aggregation.call;
      if (!call.isOrdered()
          || !call.keys.isEmpty()
          || !lookups.query.hasOrderedSource(aggregation.block)) {
        String hash = aggregation.ofCountedRows(dialect.hash(aggregation.content()));
        Aggregation.Key key = read(dialect.sql(Template.SUM, hash, "", ""));
        if (!clash) {
          return key;
        }
      }
      String sequence =
          dialect.sql(
              dialect.has(Template.SEQUENCE) ? Template.SEQUENCE : Template.COLLECT, entry, order);
      return read(
          "CASE WHEN %s = 0 THEN 0 ELSE %s END"
              .formatted(count, dialect.hash(List.of(dialect.around(Template.PART, sequence)))));
    } finally {
      lookups.runner.transaction.send(restore);
    }
  }

  /** An aggregate of an outer query's columns alone is that query's, so this mentions a key too. */
  private static String ofOwnBlock(Lookups lookups, Call call) {
    String value = lookups.renderer.arguments(call).get(0);
    return call.keys.isEmpty()
        ? value
        : "CASE WHEN (%s) IS NULL THEN %2$s ELSE %2$s END"
            .formatted(lookups.renderer.text(call.keys.get(0).value()), value);
  }

  private Aggregation.Key read(String key) throws SQLException {
    texts.clear();
    String group =
        "CONCAT(%s, ':', %s, ':', COALESCE(%s, ''))"
            .formatted(
                dialect.sql(Template.TEXT, key),
                dialect.sql(Template.TEXT, count),
                dialect.sql(Template.COLLECT, entry, order));
    Pass pass =
        Pass.onGroups(lookups, aggregation.block, aggregation.place, List.of(group), false)
            .run(lookups, aggregation.place, this::take);
    // Such a database may work out groups of the subquery that no outer row asks for.
    boolean mayBeEarly =
        pass.lifted() && pass.complete() && dialect.has(Feature.NESTED_CORRELATION);
    String keyOfRow =
        "CAST(LEFT(%1$s, POSITION(':' IN %1$s) - 1) AS %2$s)"
            .formatted(Pass.FIRST, dialect.sql(Template.BIGINT_CAST));
    return new Aggregation.Key(
        key,
        mayBeEarly
            ? Optional.of(pass.stillGives(dialect, texts.keySet(), keyOfRow))
            : Optional.empty());
  }

  private void take(ResultSet row) throws SQLException {
    String[] parts = row.getString(Pass.FIRST).split(":", 3);
    long key = Long.parseLong(parts[0]);
    Integer known = texts.putIfAbsent(key, parts[2].hashCode());
    clash |= known != null && known != parts[2].hashCode();
    if (known == null) {
      aggregation.answer(
          key, aggregation.input.stateOf(parts[2], Long.parseLong(parts[1])).results());
    }
  }
}
