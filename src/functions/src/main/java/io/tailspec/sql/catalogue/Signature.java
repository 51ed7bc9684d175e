package io.tailspec.sql.catalogue;

import static java.util.stream.Collectors.joining;

import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * How a function is called.
 *
 * @param name in lower case
 * @param required what must be given
 * @param optional what may follow
 * @param ordered whether {@code ORDER BY} can change the result
 * @param help one or two sentences
 */
public record Signature(
    String name, List<Parameter> required, List<Parameter> optional, boolean ordered, String help) {
  /** Such as {@code tail_fit(s [, options])}. */
  public String usage() {
    return name
        + required.stream().map(Parameter::name).collect(joining(", ", "(", ""))
        + optional.stream().map(parameter -> " [, " + parameter.name() + "]").collect(joining())
        + (ordered ? " [ORDER BY ...])" : ")");
  }

  /** The required parameters, then the optional ones. */
  public List<Parameter> parameters() {
    return Stream.concat(required.stream(), optional.stream()).toList();
  }

  /** Refuses a call of a scalar or a table function with too few or too many arguments. */
  public void checkCount(int arguments) throws SQLException {
    if (arguments < required.size() || arguments > required.size() + optional.size()) {
      throw wrongCount();
    }
  }

  public SQLException wrongCount() {
    return new SQLSyntaxErrorException(
        name + ": wrong number of arguments. Write " + usage(), "42000");
  }

  /** A constant key orders nothing, so it was meant as options, or as a column's number. */
  public SQLException constantKey() {
    return new SQLSyntaxErrorException(
        name
            + ": an order key cannot be a constant; name a column. Aggregates take no options, so write those as in tail_alpha_of(tail_sketch(x ORDER BY ts), 'method=cutoff')",
        "42000");
  }

  public SQLException invalid(IllegalArgumentException cause) {
    return new SQLDataException(name + ": " + cause.getMessage(), "22023", cause);
  }

  SQLException outOfMemory() {
    return new SQLException(
        name
            + ": the rows do not fit in the Java heap. Keep one sketch per period with tail_sketch and combine them with tail_merge, or give the JVM more memory with -Xmx",
        "53200");
  }

  /** Like {@link #guard}, for work with no result. */
  void run(Runnable work) throws SQLException {
    var unused =
        guard(
            () -> {
              work.run();
              return true;
            });
  }

  /** Runs work for this function, and turns its failures into SQL errors that name it. */
  <T> T guard(Supplier<T> work) throws SQLException {
    try {
      T result = work.get();
      HeapGuard.check();
      return result;
    } catch (IllegalArgumentException e) {
      throw invalid(e);
    } catch (OutOfMemoryError e) {
      throw outOfMemory();
    }
  }
}
