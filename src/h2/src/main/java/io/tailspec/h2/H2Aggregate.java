package io.tailspec.h2;

import io.tailspec.sql.catalogue.Accumulator;
import io.tailspec.sql.catalogue.AggregateFunction;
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
  private final AggregateFunction function;
  private final Accumulator accumulator;
  private Comparator<String> collation = Comparator.naturalOrder();
  private boolean ignoresCase;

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
    accumulator.add(H2Values.arguments(row, collation));
  }

  @Override
  public Value getResult() throws SQLException {
    return H2Values.toH2(accumulator.result(), function.result());
  }

  private SQLException unorderable(String type, String remedy) {
    return new SQLDataException(
        function.name() + ": cannot order by " + type + ". Order by " + remedy, "22023");
  }
}
