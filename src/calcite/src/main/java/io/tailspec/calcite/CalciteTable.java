package io.tailspec.calcite;

import io.tailspec.sql.catalogue.TableFunction;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.adapter.enumerable.CallImplementor;
import org.apache.calcite.adapter.enumerable.RexImpTable;
import org.apache.calcite.avatica.util.Casing;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.schema.ImplementableFunction;
import org.jspecify.annotations.Nullable;

/** Any table function of the catalogue. */
final class CalciteTable extends Overload
    implements org.apache.calcite.schema.TableFunction, ImplementableFunction {
  private final TableFunction function;

  CalciteTable(TableFunction function, Casing casing, int arity) {
    super(function, casing, arity);
    this.function = function;
  }

  /** Calcite passes the arguments that are literals, and null for the others. */
  @Override
  public RelDataType getRowType(
      RelDataTypeFactory types, List<? extends @Nullable Object> arguments) {
    RelDataTypeFactory.Builder row = types.builder();
    Optional<String> query = CalciteValues.literalText(arguments.get(0));
    if (function.takesQuery() && query.isPresent()) {
      row.addAll(GroupQuery.beingPrepared(function, query.get(), casing).leading());
    }
    for (TableFunction.Column own : function.columns()) {
      row.add(SchemaFunctions.fold(own.name(), casing), CalciteValues.typeOf(types, own.type()));
    }
    return row.build();
  }

  @Override
  public Type getElementType(List<? extends @Nullable Object> arguments) {
    return Object[].class;
  }

  @Override
  public CallImplementor getImplementor() {
    return (translator, call, nullAs) ->
        call(
            "table",
            function.name(),
            Expressions.constant(RexUtil.isLiteral(call.getOperands().get(0), true)),
            arrayOf(translator.translateList(call.getOperands(), RexImpTable.NullAs.NULL)));
  }
}
