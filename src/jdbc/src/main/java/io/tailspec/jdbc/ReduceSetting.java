package io.tailspec.jdbc;

import io.tailspec.remote.read.Reduce;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.util.Locale;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Our one setting, and the URL and properties without it, since other drivers may refuse it. */
record ReduceSetting(Reduce value, String url, Properties others) {
  private static final String NAME = "tailspecReduce";
  private static final Pattern IN_URL = Pattern.compile("(?i)([?&;])" + NAME + "=([^&;]*)([&;]?)");

  /** The URL wins over a property. */
  static ReduceSetting of(String url, Properties info) throws SQLException {
    String given = "auto";
    Properties others = (Properties) info.clone();
    for (String name : info.stringPropertyNames()) {
      if (name.equalsIgnoreCase(NAME)) {
        given = info.getProperty(name);
        others.remove(name);
      }
    }
    for (Matcher found = IN_URL.matcher(url); found.find(); found = IN_URL.matcher(url)) {
      given = found.group(2);
      url = found.replaceFirst(found.group(3).isEmpty() ? "" : "$1");
    }
    try {
      return new ReduceSetting(Reduce.valueOf(given.strip().toUpperCase(Locale.ROOT)), url, others);
    } catch (IllegalArgumentException unknown) {
      // The value is not repeated: after a slip in the URL, it may hold a password.
      throw new SQLNonTransientConnectionException(
          NAME + " must be auto, always or never", "08001");
    }
  }

  /** For a tool's form. */
  static DriverPropertyInfo describe() {
    DriverPropertyInfo property = new DriverPropertyInfo(NAME, "auto");
    property.description = "Whether the database reduces the rows to sketches, or sends them";
    property.choices = new String[] {"auto", "always", "never"};
    return property;
  }
}
