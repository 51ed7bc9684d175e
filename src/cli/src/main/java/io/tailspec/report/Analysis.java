package io.tailspec.report;

import io.tailspec.files.BadInput;
import io.tailspec.files.ColumnChoice;
import io.tailspec.files.FileSettings;
import io.tailspec.files.TableFile;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The fitted groups of one source, in the order of their labels. */
public final class Analysis {
  private static final int NAMED_GROUPS = 10;

  private final String source;
  private final Request request;
  private final List<Group> groups;
  private final long rows;
  private final List<String> notes;

  Analysis(String source, Request request, List<Group> groups, long rows, List<String> notes) {
    this.source = source;
    this.request = request;
    this.groups = groups;
    this.rows = rows;
    this.notes = notes;
  }

  /** Reads a file. */
  public static Analysis ofFile(
      Path path, FileSettings settings, Request request, Progress progress)
      throws IOException, SQLException {
    try (TableFile file =
        TableFile.open(path, settings, new ColumnChoice(request.columns(), request.isComplete()))) {
      String name = String.valueOf(path.getFileName());
      return FileRows.analyse(file, name.equals("-") ? "standard input" : name, request, progress);
    }
  }

  /** Runs a query in a transaction, which is then rolled back. */
  public static Analysis ofQuery(
      Connection connection, String query, Request request, Progress progress)
      throws IOException, SQLException {
    return QueryRows.analyse(connection, query, request, progress);
  }

  /** The same under another name, and with more notes before its own. */
  public Analysis from(String name, List<String> earlierNotes) {
    return new Analysis(
        name, request, groups, rows, Stream.concat(earlierNotes.stream(), notes.stream()).toList());
  }

  /** What was assumed or left out, in sentences. */
  public List<String> notes() {
    return notes;
  }

  /** The file's name, or "the query". */
  public String source() {
    return source;
  }

  Request request() {
    return request;
  }

  List<Group> groups() {
    return groups;
  }

  long rows() {
    return rows;
  }

  /** The first groups' warnings under their names, and how many more there are. */
  public List<String> warnings() {
    List<Group> warned = groups.stream().filter(group -> !group.warnings().isEmpty()).toList();
    List<String> lines = new ArrayList<>();
    for (Group group : warned.subList(0, Math.min(warned.size(), NAMED_GROUPS))) {
      String name = group.labels().isEmpty() ? "" : BadInput.quote(group.name()) + ": ";
      group.warnings().forEach(warning -> lines.add(name + warning.text()));
    }
    if (warned.size() > NAMED_GROUPS) {
      lines.add(
          String.format(
              Locale.ROOT,
              "Further groups with a warning: %,d. --format csv has them all.",
              warned.size() - NAMED_GROUPS));
    }
    return lines;
  }
}
