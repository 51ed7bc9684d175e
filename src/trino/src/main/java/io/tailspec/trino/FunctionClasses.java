package io.tailspec.trino;

import static java.util.stream.Collectors.toUnmodifiableSet;

import io.tailspec.sql.catalogue.AggregateFunction;
import io.tailspec.sql.catalogue.Parameter;
import io.tailspec.sql.catalogue.Signature;
import io.tailspec.sql.catalogue.SqlFunction;
import io.tailspec.sql.entries.Catalogue;
import io.tailspec.sql.order.Direction;
import io.trino.spi.block.BlockBuilder;
import io.trino.spi.block.ValueBlock;
import io.trino.spi.function.AggregationFunction;
import io.trino.spi.function.AggregationState;
import io.trino.spi.function.BlockIndex;
import io.trino.spi.function.BlockPosition;
import io.trino.spi.function.CombineFunction;
import io.trino.spi.function.Description;
import io.trino.spi.function.InputFunction;
import io.trino.spi.function.OutputFunction;
import io.trino.spi.function.ScalarFunction;
import io.trino.spi.function.SqlNullable;
import io.trino.spi.function.SqlType;
import io.trino.spi.function.TypeParameter;
import io.trino.spi.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Trino takes a plugin's functions only as annotated classes, with a fixed number of arguments. So
 * this makes one class for each function of the catalogue and each number of arguments.
 *
 * <p>Every argument is of a type variable. The catalogue then checks the types, with the rules and
 * messages that it has on every engine.
 */
final class FunctionClasses {
  static final Set<Class<?>> ALL =
      Catalogue.functions().stream().flatMap(FunctionClasses::of).collect(toUnmodifiableSet());

  private FunctionClasses() {}

  private static Stream<Class<?>> of(SqlFunction function) {
    Signature signature = function.signature();
    List<String> names = new ArrayList<>();
    for (Parameter parameter : signature.parameters()) {
      names.add(parameter.name().toUpperCase(Locale.ROOT));
    }
    for (int key = 1; signature.ordered() && key <= Direction.MOST_ARGUMENTS_IN_TRINO; key++) {
      names.add("KEY" + key);
    }
    return IntStream.rangeClosed(signature.required().size(), names.size())
        .mapToObj(
            count ->
                function instanceof AggregateFunction aggregate
                    ? aggregate(aggregate, names.subList(0, count))
                    : scalar(function, names.subList(0, count)));
  }

  private static Class<?> aggregate(AggregateFunction function, List<String> arguments) {
    ClassFile file = new ClassFile(function.name() + "_" + arguments.size());
    file.annotate(
        AggregationFunction.class,
        Map.of("value", function.name(), "isOrderSensitive", function.signature().ordered()));
    file.annotate(Description.class, Map.of("value", help(function)));

    ClassFile.Method input = file.method("input").annotate(InputFunction.class);
    List<Integer> types = typeParameters(input, arguments);
    int state = input.parameter(GroupState.class, AggregationState.class);
    input.load(state).constant(function.name()).call(Calls.class, "startRow");
    for (int i = 0; i < arguments.size(); i++) {
      int block = input.parameter(ValueBlock.class, BlockPosition.class, SqlNullable.class);
      input.annotateParameter(block, SqlType.class, arguments.get(i));
      int position = input.parameter(int.class, BlockIndex.class);
      input.load(types.get(i)).load(block).load(position).call(Calls.class, "addArgument");
    }
    input.load(state).call(Calls.class, "endRow").returns(void.class);

    ClassFile.Method combine = file.method("combine").annotate(CombineFunction.class);
    combine.load(combine.parameter(GroupState.class, AggregationState.class));
    combine.load(combine.parameter(GroupState.class, AggregationState.class));
    combine.constant(function.name()).constant(arguments.size());
    combine.call(Calls.class, "combine").returns(void.class);

    ClassFile.Method output = file.method("output").annotate(SqlNullable.class);
    output.annotate(OutputFunction.class, Results.typeName(function));
    output.load(output.parameter(GroupState.class, AggregationState.class));
    output.load(output.parameter(BlockBuilder.class));
    output.call(Calls.class, "output").returns(void.class);
    return file.define();
  }

  private static Class<?> scalar(SqlFunction function, List<String> arguments) {
    ClassFile file = new ClassFile(function.name() + "_" + arguments.size());
    ClassFile.Method call = file.method("call").annotate(SqlNullable.class);
    call.annotate(ScalarFunction.class, function.name());
    call.annotate(Description.class, help(function));
    call.annotate(SqlType.class, Results.typeName(function));
    List<Integer> types = typeParameters(call, arguments);
    call.call(Calls.class, "noArguments");
    for (int i = 0; i < arguments.size(); i++) {
      int value = call.parameter(Object.class, SqlNullable.class);
      call.annotateParameter(value, SqlType.class, arguments.get(i));
      call.load(types.get(i)).load(value).call(Calls.class, "withArgument");
    }
    call.constant(function.name()).call(Calls.class, "evaluate");
    call.returns(Results.javaType(function));
    return file.define();
  }

  /** Declares the type variables, and returns the parameters in which Trino passes the types. */
  private static List<Integer> typeParameters(ClassFile.Method method, List<String> names) {
    method.annotateRepeatedly(TypeParameter.class, names);
    List<Integer> parameters = new ArrayList<>();
    for (String name : names) {
      int parameter = method.parameter(Type.class);
      method.annotateParameter(parameter, TypeParameter.class, name);
      parameters.add(parameter);
    }
    return parameters;
  }

  private static String help(SqlFunction function) {
    return function.signature().usage() + " - " + function.signature().help();
  }
}
