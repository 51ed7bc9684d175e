package io.tailspec.files;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns columns that are aligned by blanks into ones between tabs, line for line. */
enum AlignedText {
  /** R writes a date and its time as one cell, with a blank and no quotes. */
  TIMES_JOINED("\\d{4}[-/]\\d\\d[-/]\\d\\d \\d\\d:\\S++|"),
  ALL_SPLIT("");

  private final Pattern cell;

  /** A comment's mark stays with its first word. */
  AlignedText(String joined) {
    cell =
        Pattern.compile(
            "\"(?<quoted>(?:[^\"\\\\]++|\\\\.|\"\")*+)\"(?!\\S)|"
                + joined
                + "^[#%]++\\s++\\S++|\\S++");
  }

  void convert(Reader text, Writer out) throws IOException {
    BufferedReader lines = new BufferedReader(text);
    for (String line; (line = lines.readLine()) != null; ) {
      out.append(withTabs(line)).append('\n');
    }
  }

  String withTabs(String line) {
    List<String> cells = new ArrayList<>();
    for (Matcher next = cell.matcher(line); next.find(); ) {
      String quoted = next.group("quoted");
      cells.add(
          '"'
              + (quoted == null
                  ? next.group().replace("\"", "\"\"")
                  : quoted.replace("\\\"", "\"\""))
              + '"');
    }
    return String.join("\t", cells);
  }
}
