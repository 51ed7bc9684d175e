package io.tailspec.remote.substitute;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Template;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.SqlType;
import java.util.Base64;
import java.util.Optional;

/** Answers as SQL. Text and bytes are sent in base64, so none of them can be taken for SQL. */
public final class Literals {
  /** Stands for NULL, which itself means that a lookup found nothing. */
  static final String NULL = "!";

  private Literals() {}

  public static String of(DatabaseDialect dialect, SqlType type, Cell value) {
    return decoded(dialect, type, "'" + encoded(dialect, value) + "'");
  }

  /** A NULL of the type, which the database must look at the condition for. */
  public static String nullAfter(DatabaseDialect dialect, SqlType type, String condition) {
    return decoded(dialect, type, "CASE WHEN " + condition + " THEN '" + NULL + "' END");
  }

  public static boolean exist(DatabaseDialect dialect, SqlType type) {
    return dialect.has(decoder(type));
  }

  /** The value of SQL that gives an {@link #encoded} text. */
  public static String decoded(DatabaseDialect dialect, SqlType type, String text) {
    return dialect.sql(decoder(type), "NULLIF(" + text + ", '" + NULL + "')");
  }

  public static String encoded(DatabaseDialect dialect, Cell value) {
    if (value instanceof Cell.Text text) {
      return Base64.getEncoder().encodeToString(text.value().getBytes(UTF_8));
    }
    if (value instanceof Cell.Bytes bytes) {
      return Base64.getEncoder().encodeToString(bytes.value());
    }
    return number(dialect, value).orElse(NULL);
  }

  /** A number or a flag as the database reads it from text. */
  static Optional<String> number(DatabaseDialect dialect, Cell value) {
    if (value instanceof Cell.Real real) {
      return Optional.of(
          Double.toString(real.value()).replace("Infinity", dialect.sql(Template.INFINITY)));
    }
    if (value instanceof Cell.Flag flag) {
      return Optional.of(flag.value() ? "1" : "0");
    }
    return value instanceof Cell.Whole whole
        ? Optional.of(Long.toString(whole.value()))
        : Optional.empty();
  }

  private static Template decoder(SqlType type) {
    return switch (type) {
      case DOUBLE -> Template.AS_DOUBLE;
      case BOOLEAN, INTEGER, BIGINT -> Template.AS_BIGINT;
      case VARCHAR -> Template.AS_VARCHAR;
      case VARBINARY -> Template.AS_VARBINARY;
    };
  }
}
