package io.tailspec.trino;

import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.ScalarFunction;
import io.tailspec.sql.catalogue.SqlFunction;
import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.entries.Catalogue;
import io.trino.spi.block.BlockBuilder;
import io.trino.spi.block.ValueBlock;
import io.trino.spi.type.Type;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the methods of {@link FunctionClasses} call. */
final class Calls {
  private Calls() {}

  static Group startRow(GroupState state, String function) {
    Group group = state.group();
    return group != null ? group : state.start(function);
  }

  static Group addArgument(Group group, Type type, ValueBlock block, int position) {
    group.addArgument(type, block, position);
    return group;
  }

  static void endRow(Group group, GroupState state) {
    try {
      if (group.endRow()) {
        state.recount(group);
      }
    } catch (SQLException e) {
      throw Errors.toTrino(e);
    }
  }

  static void combine(GroupState state, GroupState other, String function, int arguments) {
    Group group = startRow(state, function);
    try {
      group.absorb(other.takeReceived(), arguments);
    } catch (SQLException e) {
      throw Errors.toTrino(e);
    }
    state.recount(group);
  }

  static void output(GroupState state, BlockBuilder out) {
    Group group = state.group();
    if (group == null) {
      out.appendNull();
      return;
    }
    try {
      Results.write(group.result(state.isOneOfMany()), group.function.result(), out);
    } catch (SQLException e) {
      throw Errors.toTrino(e);
    }
    state.recount(group);
  }

  static List<@Nullable Object> noArguments() {
    return new ArrayList<>();
  }

  static List<@Nullable Object> withArgument(
      List<@Nullable Object> arguments, Type type, @Nullable Object value) {
    arguments.add(value == null ? null : TrinoValues.asValue(type, value));
    return arguments;
  }

  static @Nullable Object evaluate(List<@Nullable Object> values, String name) {
    SqlFunction function = Catalogue.find(name, SqlFunction.class).orElseThrow();
    Arguments arguments = new Arguments(values.toArray(), Comparator.naturalOrder());
    try {
      return function instanceof ScalarFunction scalar
          ? Results.toNative(scalar.call(arguments))
          : Results.array((TableFunction) function, arguments);
    } catch (SQLException e) {
      throw Errors.toTrino(e);
    }
  }
}
