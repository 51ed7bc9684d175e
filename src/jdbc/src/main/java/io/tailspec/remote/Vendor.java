package io.tailspec.remote;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;

/** One database's entry in the table of dialects. standard.properties explains the keys. */
final class Vendor {
  static final String HASH_OF_NOTHING = "1";

  private final Properties entry = new Properties();

  private Vendor() {}

  static Optional<Vendor> of(DatabaseMetaData database) throws SQLException {
    String name = database.getDatabaseProductName().toLowerCase(Locale.ROOT);
    Vendor vendor = new Vendor();
    return name.matches("[a-z]+")
            && vendor.load("standard")
            && vendor.load(name.replace("mariadb", "mysql"))
            && (vendor.number("since") == 0
                || database.getDatabaseMajorVersion() >= vendor.number("since"))
        ? Optional.of(vendor)
        : Optional.empty();
  }

  /** The entry's text with the arguments in their places. They are not searched for more places. */
  String sql(String key, String... arguments) {
    String template = requireNonNull(entry.getProperty(key), key);
    StringBuilder sql = new StringBuilder();
    for (int i = 0; i < template.length(); i++) {
      if (template.charAt(i) == '$' && Character.isDigit(template.charAt(i + 1))) {
        sql.append(arguments[template.charAt(++i) - '1']);
      } else {
        sql.append(template.charAt(i));
      }
    }
    return sql.toString();
  }

  boolean has(String key) {
    String value = entry.getProperty(key, "");
    return !value.isEmpty() && !value.equals("false");
  }

  int number(String key) {
    return Integer.parseInt(sql(key));
  }

  String quoted(String name) {
    String quote = sql("quote");
    return quote + name.replace(quote, quote + quote) + quote;
  }

  /** A number that stands for the given parts, of which there may be none. */
  String hash(List<String> parts) {
    return parts.isEmpty() ? HASH_OF_NOTHING : sql("hash", String.join(", ", parts));
  }

  /** Whether the database refused the text itself, and so ran none of it. */
  boolean rejected(SQLException error) {
    return Pattern.compile(sql("rejected"))
        .matcher(error.getSQLState() + " " + error.getMessage())
        .lookingAt();
  }

  private boolean load(String name) {
    try (InputStream file = Vendor.class.getResourceAsStream(name + ".properties")) {
      if (file != null) {
        entry.load(file);
      }
      return file != null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
