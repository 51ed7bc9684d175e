package io.tailspec.h2;

import io.tailspec.sql.catalogue.Accumulator;
import io.tailspec.sql.catalogue.AggregateFunction;
import io.tailspec.sql.catalogue.SqlType;
import io.tailspec.sql.entries.Catalogue;
import java.sql.Connection;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.Comparator;
import org.h2.api.Aggregate;
import org.h2.engine.Database;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;

/** Any aggregate of the catalogue, for H2. One instance serves one group. */
abstract class H2Aggregate implements Aggregate {
  /** With many groups in turn, each row would otherwise miss the cache all the way to its state. */
  private static final int BATCH = 32;

  /** A batch would be most of a smaller group's memory. */
  private static final int BATCH_AFTER = 2048;

  private static final @Nullable Object[] NO_BATCH = {};

  private final AggregateFunction function;
  private final Accumulator accumulator;
  private Comparator<String> collation = Comparator.naturalOrder();
  private boolean ignoresCase;
  private @Nullable Object[] batch = NO_BATCH;
  private int waiting;
  private int takenSingly;

  H2Aggregate(String name) {
    function = Catalogue.find(name, AggregateFunction.class).orElseThrow();
    accumulator = function.start();
  }

  @Override
  public void init(Connection connection) {
    Database database = Sessions.of(connection).getDatabase();
    ignoresCase = database.getIgnoreCase();
    collation = (left, right) -> database.getCompareMode().compareString(left, right, ignoresCase);
  }

  @Override
  public int getInternalType(int[] types) throws SQLException {
    function.checkCall(types.length, H2Values.familyOf(types[0]));
    for (int i = function.signature().required().size(); i < types.length; i++) {
      // These reach us as plain strings, which would sort in another order than H2's.
      if (types[i] == Value.ENUM) {
        throw unorderable("an ENUM", "CAST(k AS INTEGER)");
      }
      if (types[i] == Value.VARCHAR_IGNORECASE && !ignoresCase) {
        throw unorderable("a VARCHAR_IGNORECASE", "CAST(LOWER(k) AS VARCHAR)");
      }
    }
    return H2Values.typeOf(function.result()).getValueType();
  }

  @Override
  public void add(@Nullable Object row) throws SQLException {
    if (batch.length == 0) {
      accumulator.add(H2Values.arguments(row, collation));
      if (++takenSingly == BATCH_AFTER && takesNumbers()) {
        batch = new Object[BATCH];
      }
      return;
    }
    batch[waiting++] = row;
    if (waiting == BATCH) {
      addWaiting();
    }
  }

  @Override
  public Value getResult() throws SQLException {
    addWaiting();
    return H2Values.toH2(accumulator.result(), function.result());
  }

  private void addWaiting() throws SQLException {
    int rows = waiting;
    waiting = 0;
    for (int i = 0; i < rows; i++) {
      accumulator.add(H2Values.arguments(batch[i], collation));
    }
  }

  /** Sketches and series are too large to be kept waiting. */
  private boolean takesNumbers() {
    return function.signature().required().get(0).type() == SqlType.DOUBLE;
  }

  private SQLException unorderable(String type, String remedy) {
    return new SQLDataException(
        function.name() + ": cannot order by " + type + ". Order by " + remedy, "22023");
  }
}
