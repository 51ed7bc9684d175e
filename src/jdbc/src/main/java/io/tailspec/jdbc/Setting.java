package io.tailspec.jdbc;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A call of a statement's setter, kept to be made on the statements that run in its place. */
final class Setting {
  private final Method method;
  private final List<Supplier<@Nullable Object>> arguments = new ArrayList<>();

  Setting(Method method, @Nullable Object[] given) throws SQLException {
    this.method = method;
    long length =
        given.length == 3
                && given[2] instanceof Number limit
                && !method.getName().equals("setObject")
            ? limit.longValue()
            : -1;
    try {
      for (Object argument : given) {
        arguments.add(repeatable(argument, length));
      }
    } catch (IOException e) {
      throw new SQLException(
          "A parameter's stream could not be read: " + e.getMessage(), "58030", e);
    }
  }

  void applyTo(Statement statement) throws SQLException {
    var unused = Forwarder.forward(statement, method, values());
  }

  /** Sets a parameter, in a place that may differ from the user's. */
  void applyTo(PreparedStatement statement, int place) throws SQLException {
    @Nullable Object[] values = values();
    values[0] = place;
    var unused = Forwarder.forward(statement, method, values);
  }

  private @Nullable Object[] values() {
    return arguments.stream().map(Supplier::get).toArray();
  }

  /** A stream can be read only once, and the caller may change an array or a time afterwards. */
  @SuppressWarnings("JavaUtilDate") // JDBC's times are Dates.
  private static Supplier<@Nullable Object> repeatable(@Nullable Object value, long length)
      throws IOException {
    if (value instanceof InputStream stream) {
      byte[] bytes =
          length < 0 ? stream.readAllBytes() : stream.readNBytes(Math.toIntExact(length));
      return () -> new ByteArrayInputStream(bytes);
    }
    if (value instanceof Reader reader) {
      StringWriter text = new StringWriter();
      reader.transferTo(text);
      return () -> new StringReader(text.toString());
    }
    Object copy =
        value instanceof byte[] bytes
            ? bytes.clone()
            : value instanceof java.util.Date date ? date.clone() : value;
    return copy instanceof Calendar calendar ? ((Calendar) calendar.clone())::clone : () -> copy;
  }
}
