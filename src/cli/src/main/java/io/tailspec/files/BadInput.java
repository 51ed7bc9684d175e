package io.tailspec.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A fault in what the user gave. Its message is one line, with the cause and the remedy. */
public final class BadInput extends IOException {
  private static final long serialVersionUID = 1;
  private static final int QUOTED_LENGTH = 40;

  /** Takes the whole message. */
  public BadInput(String message) {
    super(message);
  }

  /** The user's text in quotes, cut to fit into a message. */
  public static String quote(String text) {
    return '"' + shorten(text, QUOTED_LENGTH) + '"';
  }

  /** At most so many characters, and dots if there were more. */
  public static String shorten(String text, int length) {
    return text.codePointCount(0, text.length()) <= length
        ? text
        : text.substring(0, text.offsetByCodePoints(0, length)) + "...";
  }

  /** The reason for a failed file operation. The JDK's message is often just the path. */
  public static BadInput of(String attempt, IOException failure) {
    String reason = String.valueOf(failure.getMessage());
    if (failure instanceof NoSuchFileException) {
      reason = "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (failure instanceof FileSystemException system && system.getReason() != null) {
      reason = system.getReason();
    }
    return failure instanceof BadInput known ? known : new BadInput(attempt + ": " + reason);
  }
}
