package io.tailspec.sql.catalogue;

import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Series;
import java.math.BigDecimal;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** The edge of an engine: the arguments of one call as JDK objects, to be read as typed values. */
public final class Arguments {
  private final @Nullable Object[] values;
  private final Comparator<String> collation;

  /** The array is not copied. The collation orders keys that are text. */
  public Arguments(@Nullable Object[] values, Comparator<String> collation) {
    this.values = values;
    this.collation = collation;
  }

  public int size() {
    return values.length;
  }

  public boolean isNull(int index) {
    return values[index] == null;
  }

  boolean anyNull() {
    for (int index = 0; index < values.length; index++) {
      if (isNull(index)) {
        return true;
      }
    }
    return false;
  }

  public boolean isText(int index) {
    return values[index] instanceof String;
  }

  public double number(int index) {
    if (values[index] instanceof Number number) {
      return number.doubleValue();
    }
    throw refuse(index, TypeFamily.NUMBER);
  }

  public double finite(int index) {
    double value = number(index);
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          "a value is "
              + value
              + ". Filter such rows out, for example with WHERE ABS(x) < CAST('Infinity' AS DOUBLE PRECISION)");
    }
    return value;
  }

  public long whole(int index) {
    Object value = values[index];
    if (value instanceof Long || value instanceof Integer) {
      return ((Number) value).longValue();
    }
    if (value == null || value instanceof Number) {
      try {
        return new BigDecimal(String.valueOf(value)).longValueExact();
      } catch (ArithmeticException | NumberFormatException e) {
        throw notWhole(index, value == null ? "NULL" : value.toString());
      }
    }
    throw notWhole(index, "not a number");
  }

  public String text(int index) {
    if (values[index] instanceof String text) {
      return text;
    }
    throw refuse(index, TypeFamily.TEXT);
  }

  byte[] bytes(int index) {
    if (values[index] instanceof byte[] bytes) {
      return bytes;
    }
    throw refuse(index, TypeFamily.BINARY);
  }

  public Sample sample(int index) {
    return Sample.fromBytes(bytes(index));
  }

  /** The user names what needs the values themselves. */
  public Series series(int index, String user) {
    if (values[index] instanceof byte[] bytes && Sample.fromBytes(bytes) instanceof Series series) {
      return series;
    }
    throw new IllegalArgumentException(
        user
            + " needs a series, "
            + (values[index] instanceof byte[]
                ? "but was given a sketch, as tail_sketch and tail_merge return"
                : "which is binary")
            + ". Make one with tail_series(x ORDER BY ...)");
  }

  /** The options in an optional argument. */
  public Options options(int index) {
    return Options.parse(index < size() ? text(index) : "");
  }

  /** An order key, of whatever type the engine has for it. */
  public @Nullable Object key(int index) {
    return values[index];
  }

  /** The order of keys that are text. */
  public Comparator<String> collation() {
    return collation;
  }

  private static IllegalArgumentException notWhole(int index, String found) {
    return new IllegalArgumentException(
        "argument " + (index + 1) + " must be a whole number that fits a BIGINT, but is " + found);
  }

  private IllegalArgumentException refuse(int index, TypeFamily wanted) {
    Object value = values[index];
    if (value instanceof Number) {
      return wanted.refuse(index, TypeFamily.NUMBER);
    }
    if (value instanceof String) {
      return wanted.refuse(index, TypeFamily.TEXT);
    }
    return wanted.refuse(index, value instanceof byte[] ? TypeFamily.BINARY : TypeFamily.OTHER);
  }
}
