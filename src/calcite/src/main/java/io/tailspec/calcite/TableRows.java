package io.tailspec.calcite;

import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.catalogue.Unsupported;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.jspecify.annotations.Nullable;

/** Makes a table function's rows, for one sample or for each group of a query. */
final class TableRows {
  private record Call(String function, boolean literal, List<@Nullable Object> arguments) {}

  private static final Object[] NO_VALUES = {};

  private final TableFunction function;
  private final Execution execution;

  TableRows(TableFunction function, Execution execution) {
    this.function = function;
    this.execution = execution;
  }

  Enumerable<@Nullable Object[]> of(@Nullable Object[] arguments, boolean literal) {
    if (function.takesQuery() && arguments[0] instanceof String sql) {
      // A join or a correlated subquery may ask again, and the query should run once.
      Call call = new Call(function.name(), literal, Arrays.asList(arguments.clone()));
      return Linq4j.asEnumerable(execution.once(call, () -> perGroup(sql, arguments, literal)));
    }
    return Linq4j.asEnumerable(cells(arguments)).select(cells -> row(NO_VALUES, cells));
  }

  private List<@Nullable Object[]> perGroup(
      String sql, @Nullable Object[] arguments, boolean literal) {
    GroupQuery query = GroupQuery.within(execution, function, sql);
    int last = query.leading().size();
    if (last > 0 && !literal) {
      throw new Failure(
          new Unsupported(
              function.name()
                  + ": a query with several columns must be one literal, because its columns are needed before it runs"));
    }
    List<@Nullable Object[]> rows = new ArrayList<>();
    query.run(
        execution,
        group -> {
          @Nullable Object[] forGroup = arguments.clone();
          forGroup[0] = group[last];
          cells(forGroup).forEach(cells -> rows.add(row(Arrays.copyOf(group, last), cells)));
        });
    return rows;
  }

  private Iterable<List<Cell>> cells(@Nullable Object[] arguments) {
    return execution.call(() -> function.rows(CalciteValues.arguments(arguments)));
  }

  private @Nullable Object[] row(@Nullable Object[] leading, List<Cell> cells) {
    execution.tick();
    return function.<@Nullable Object>row(leading, cells, CalciteValues::toCalcite);
  }
}
