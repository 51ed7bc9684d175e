package io.tailspec.cli;

import static java.util.Objects.requireNonNull;

import io.tailspec.files.BadInput;
import io.tailspec.report.Analysis;
import io.tailspec.report.Page;
import io.tailspec.report.Progress;
import io.tailspec.report.Request;
import io.tailspec.report.Summary;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tailspec report}. */
@Command(
    name = "report",
    description =
        "Print the tail index and return levels per group of a file or a query, and draw its charts.",
    sortOptions = false,
    customSynopsis = {
      "tailspec report FILE [--value COL] [--order COL...] [--by COL...] ...",
      "       tailspec report --url URL --query SQL --value COL ..."
    },
    footer = Database.PASSWORD_HELP)
final class ReportCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "Text such as CSV, an Excel workbook, Parquet, a folder of Parquet files or JSON; - for standard input.")
  private @Nullable Path file;

  @Option(
      names = "--value",
      paramLabel = "COL",
      description = "The column whose upper tail is measured, if several hold numbers.")
  private String value = "";

  @Option(
      names = "--order",
      arity = "1..*",
      paramLabel = "COL",
      description =
          "The columns that put the rows in time order. The default is their order as given.")
  private List<String> order = new ArrayList<>();

  @Option(
      names = "--by",
      arity = "1..*",
      paramLabel = "COL",
      description = "The columns that make the groups.")
  private List<String> by = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Also write the charts, as one HTML file that opens offline.")
  private @Nullable Path output;

  @Option(
      names = "--chart",
      arity = "1..*",
      paramLabel = "GROUP",
      description = "The groups to chart first, where the page has no room for all.")
  private List<String> charted = new ArrayList<>();

  @Option(names = "--format", paramLabel = "table|csv|json", description = "How to print.")
  private Summary.Format format = Summary.Format.TABLE;

  @Option(
      names = "--query",
      paramLabel = "SQL",
      description = "A query whose rows take the place of FILE.")
  private @Nullable String query;

  @Mixin private TailOptions tail = new TailOptions();
  @Mixin private Database database = new Database();
  @Mixin private FileOptions csv = new FileOptions();

  @Override
  public Integer call() throws IOException, SQLException {
    if (file == null ? query == null : query != null || database.isNamed()) {
      Main.warn("give either a file, before --order and --by, or --query with --url or --csv");
      return 2;
    }
    Optional<String> conflict = conflict();
    if (conflict.isPresent()) {
      Main.warn(conflict.get());
      return 2;
    }
    Page page = output == null ? null : pageAt(output);
    Analysis analysis;
    try (StatusLine progress = new StatusLine()) {
      analysis = analyse(progress);
      if (page != null) {
        page.write(analysis, progress);
      }
    }
    // Files for other programs are UTF-8, whatever the terminal's encoding.
    Charset charset = format == Summary.Format.TABLE ? Main.charset() : StandardCharsets.UTF_8;
    Summary.print(
        analysis,
        format,
        new BufferedWriter(
            new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), charset)));
    analysis.notes().forEach(Main::warn);
    analysis.warnings().forEach(Main::warn);
    return 0;
  }

  Optional<String> conflict() {
    return !charted.isEmpty() && (output == null || by.isEmpty())
        ? Optional.of("--chart picks groups for the page, so it needs --by and -o")
        : tail.conflict(!order.isEmpty());
  }

  private Page pageAt(Path target) throws IOException {
    List<Path> inputs = file == null ? database.files() : List.of(file);
    for (Path input : inputs) {
      if (Files.exists(target) && Files.exists(input) && Files.isSameFile(input, target)) {
        throw new BadInput("the report would overwrite " + input + ". Give -o another name");
      }
    }
    return new Page(target, charted);
  }

  Analysis analyse(Progress progress) throws IOException, SQLException {
    Request request =
        new Request(
            value,
            order,
            by,
            output != null,
            tail.treatment(csv.settings().missing()),
            tail.questions());
    if (file != null) {
      return Analysis.ofFile(file, csv.settings(), request, progress);
    }
    try (Database.Session session = database.open(csv.settings(), progress)) {
      Analysis analysis =
          Analysis.ofQuery(session.connection(), requireNonNull(query), request, progress);
      return analysis.from(analysis.source(), session.notes());
    }
  }
}
