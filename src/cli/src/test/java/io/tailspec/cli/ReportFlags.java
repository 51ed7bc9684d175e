package io.tailspec.cli;

import io.tailspec.report.Analysis;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Analyses a file as the report command does with the same flags. */
public final class ReportFlags {
  public static final Path CASES = Path.of("src/cli/src/test/resources/cases");

  private ReportFlags() {}

  /**
   * Takes flags with spaces between them. With {@code -o} it keeps the values, but writes nothing.
   */
  public static Analysis analyse(Path file, String flags) throws IOException, SQLException {
    return parse(file, flags).analyse(step -> {});
  }

  /** Why the command would refuse these flags; empty text if it takes them. */
  public static String conflict(String flags) {
    return parse(Path.of("a.csv"), flags).conflict().orElse("");
  }

  private static ReportCommand parse(Path file, String flags) {
    ReportCommand command = new ReportCommand();
    new CommandLine(command)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .parseArgs(
            Stream.concat(
                    Stream.of(file.toString()),
                    Stream.of(flags.split(" ", -1)).filter(flag -> !flag.isEmpty()))
                .toArray(String[]::new));
    return command;
  }
}
