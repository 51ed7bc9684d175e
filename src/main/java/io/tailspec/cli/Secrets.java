package io.tailspec.cli;

/** Keeps passwords out of messages, which drivers like to fill with the URL or the statement. */
final class Secrets {
  private Secrets() {}

  static String hide(String message) {
    return message
        .replaceAll("(?i)\\b(password|pwd)=[^;&]*", "$1=***")
        .replaceAll("(?i)\\b(password\\s+)'(?:[^']|'')*+'?", "$1'***'")
        .replaceAll("(//[^/:@\\s]*:)[^@\\s]*@", "$1***@");
  }
}
