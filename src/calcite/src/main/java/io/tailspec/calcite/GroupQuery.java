package io.tailspec.calcite;

import static java.util.Objects.requireNonNull;

import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.catalogue.TypeFamily;
import io.tailspec.sql.catalogue.Unsupported;
import io.tailspec.sql.text.SqlText;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.MetaImpl;
import org.apache.calcite.avatica.util.Casing;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.jdbc.CalcitePrepare;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.jspecify.annotations.Nullable;

/** The text of a query whose last column is a sketch or a series, compiled as its caller was. */
final class GroupQuery {
  private final CalcitePrepare.CalciteSignature<Object> compiled;
  private final List<RelDataTypeField> leading;

  private GroupQuery(
      CalcitePrepare.Context context,
      TableFunction function,
      String sql,
      BiPredicate<String, String> sameName) {
    if (!new SqlText(sql, false).looksLikeOneQuery()) {
      throw new Failure(function.notAQuery());
    }
    CalcitePrepare.Dummy.push(context);
    try {
      compiled = new Compiler().compile(context, CalcitePrepare.Query.of(sql), Object[].class, -1);
    } finally {
      CalcitePrepare.Dummy.pop(context);
    }
    if (compiled.statementType != Meta.StatementType.SELECT || !compiled.parameters.isEmpty()) {
      throw new Failure(function.notAQuery());
    }
    try {
      leading =
          function.passedColumns(
              requireNonNull(compiled.rowType).getFieldList(),
              column ->
                  CalciteValues.familyOf(column.getType()).orElse(TypeFamily.BINARY)
                      == TypeFamily.BINARY,
              RelDataTypeField::getName,
              sameName);
    } catch (SQLException e) {
      throw new Failure(e);
    }
  }

  /** For the statement that this thread is compiling. */
  static GroupQuery beingPrepared(TableFunction function, String sql, Casing casing) {
    CalcitePrepare.Context context;
    try {
      context = CalcitePrepare.Dummy.peek();
    } catch (NullPointerException | IllegalStateException none) {
      throw new Failure(
          new Unsupported(
              function.name() + ": the text of a query needs a Calcite connection. Use LATERAL"));
    }
    return new GroupQuery(
        context, function, sql, (passed, own) -> passed.equals(SchemaFunctions.fold(own, casing)));
  }

  /** For a statement that is running, whose columns' names were checked when it was compiled. */
  static GroupQuery within(Execution execution, TableFunction function, String sql) {
    CalciteConnection connection = (CalciteConnection) execution.getQueryProvider();
    return new GroupQuery(connection.createPrepareContext(), function, sql, (passed, own) -> false);
  }

  /** The columns before the last. */
  List<RelDataTypeField> leading() {
    return leading;
  }

  void run(Execution execution, Consumer<@Nullable Object[]> groups) {
    try (Enumerator<Object> rows = compiled.enumerable(execution.nested(compiled)).enumerator()) {
      while (rows.moveNext()) {
        groups.accept(values(rows.current()));
      }
    }
  }

  /** Calcite's rows come in the shape that its plan found cheapest. */
  private @Nullable Object[] values(@Nullable Object row) {
    if (leading.isEmpty() && compiled.cursorFactory.style == Meta.Style.OBJECT) {
      return new Object[] {row};
    }
    if (row instanceof Object[] array) {
      return array;
    }
    List<List<Object>> lists = new ArrayList<>();
    MetaImpl.collect(compiled.cursorFactory, List.of(requireNonNull(row)).iterator(), lists);
    return lists.get(0).toArray();
  }
}
