package io.tailspec.remote.substitute;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Errors that a lookup has the database raise, by marks that its message will quote. */
public final class MarkedErrors {
  private static final String MARK = "tailspec!";
  private static final Pattern MARKED = Pattern.compile(MARK + "(\\d{1,9})");

  /** What our functions raised for some row, to be reported if the database asks for that row. */
  private final List<SQLException> failures = new ArrayList<>();

  public MarkedErrors() {}

  /** The text by which the database reports that it found no answer. */
  static String markOfMiss() {
    return MARK + "0:";
  }

  /** The text by which the database reports this failure. */
  String markOf(SQLException failure) {
    failures.add(failure);
    return MARK + failures.size() + ":";
  }

  /** The error that the database's stands for. */
  public SQLException explain(SQLException error) {
    Matcher mark =
        MARKED.matcher(String.valueOf(error.getMessage()).lines().findFirst().orElse(""));
    if (error instanceof RetryableFailure || !mark.find()) {
      return error;
    }
    int number = Integer.parseInt(mark.group(1));
    return number == 0 || number > failures.size()
        ? RetryableFailure.changed(error)
        : failures.get(number - 1);
  }
}
