package io.tailspec.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import io.tailspec.files.ColumnChoice;
import io.tailspec.files.TableFile;
import io.tailspec.files.TemporaryTable;
import io.tailspec.testing.Answers;
import io.tailspec.testing.Db;
import io.tailspec.testing.Draws;
import io.tailspec.testing.Reports;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.text.Normalizer;
import java.text.NumberFormat;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One table, saved in many ways. Each must give what tail_fit gives in SQL on the table itself. */
class SavedFilesTest {
  private static final Request REQUEST =
      new Request("loss amount", List.of("day"), List.of("firm"), false);
  private static final String FIT =
      "SELECT * FROM tail_fit('SELECT firm, tail_sketch(loss_amount ORDER BY day) FROM %s GROUP BY firm') ORDER BY firm";
  private static final int ROWS = 600;

  private record Claim(String firm, LocalDate day, double loss) {}

  private static final List<Claim> CLAIMS = new ArrayList<>();
  private static List<List<String>> expected;

  @TempDir Path folder;

  /** The first 300 rows have days up to the 12th, so that their dates fit either order. */
  @BeforeAll
  static void fitInSql() throws SQLException {
    Random random = new Random(3);
    for (int i : Draws.permutation(ROWS, 4)) {
      double loss = Math.rint(50_000 * Math.pow(random.nextDouble(), -1 / 1.5)) / 100;
      CLAIMS.add(
          new Claim(i % 2 == 0 ? "Café “É”" : "Total", LocalDate.of(2020, 1, 1).plusDays(i), loss));
    }
    CLAIMS.sort(Comparator.comparing(claim -> claim.day().getDayOfMonth() > 12));
    try (Db db = Db.inMemory()) {
      db.execute("CREATE TABLE t (firm VARCHAR, day DATE, loss_amount DOUBLE PRECISION)");
      for (Claim claim : CLAIMS) {
        db.rows(
            "SELECT 1 FROM FINAL TABLE (INSERT INTO t VALUES (?, ?, ?))",
            claim.firm(),
            claim.day(),
            claim.loss());
      }
      expected = db.answers(FIT.formatted("t"));
    }
  }

  static Stream<Named<byte[]>> files() throws IOException {
    String clean = text(",", "uuuu-MM-dd", "");
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (GZIPOutputStream zip = new GZIPOutputStream(zipped)) {
      zip.write(clean.getBytes(UTF_8));
    }
    Map<String, String> texts = new LinkedHashMap<>();
    texts.put("clean", clean);
    texts.put("byte-order mark", "\ufeff" + clean);
    texts.put("German", "sep=;\n" + text(";", "dd.MM.uuuu", "de-DE"));
    texts.put("French", text(";", "dd/MM/uuuu", "fr-FR"));
    texts.put("American", text(",", "M/d/uuuu", "en-US"));
    texts.put("quoted decimal commas", text(",", "d MMM uuuu", "de-DE"));
    texts.put("pipes", text("|", "uuuu/MM/dd", ""));
    texts.put("space before quotes", text(", ", "MMMM d, uuuu", "en-US"));
    texts.put("old Mac line ends", clean.replace('\n', '\r').strip());
    texts.put("title", "\"Claims\" of 2020, by firm\n\n" + clean);
    texts.put("details", "Report,Claims,\nExported,2024-01-01,\n,,\n" + clean);
    texts.put("empty rows", clean.replace("\n", "\r\n \r\n,,\r\n"));
    texts.put(
        "NA cells", clean + "Total,2019-01-01,NA\nTotal,2019-01-02,#N/A\nTotal,2019-01-03,\n");
    texts.put(
        "header case and spaces",
        clean.replace("firm,day,loss amount", " FIRM ,Day\u00a0,Loss  Amount"));
    texts.put(
        "units and remarks",
        clean.replace("amount\n", "amount\n,-,(kr)\n# checked\n")
            + "\nSum,,123456\nSource: ours\n");
    long sum = Math.round(CLAIMS.stream().mapToDouble(Claim::loss).sum());
    texts.put("a total in another language", clean + "Gesamtergebnis,alle," + sum + "\n");
    texts.put("a total with no label", clean + "\n,," + sum + "\n\nSource: ours\n");
    texts.put("balances above", "Account,Balance\nOpening,100.00\nClosing,250.00\n" + clean);
    texts.put(
        "psql",
        text(" | ", "uuuu-MM-dd", "").replace("amount\n", "amount\n-----+-----+-----\n")
            + "(600 rows)\n");
    texts.put("Oracle", text(",", "dd-MMM-uuuu '12.00.00.000000 AM'", ""));
    texts.put("trailing delimiters", clean.replace("\n", ",\n"));
    texts.put("decomposed accents", Normalizer.normalize(clean, Normalizer.Form.NFD));
    return Stream.concat(
        texts.entrySet().stream()
            .map(file -> named(file.getKey(), file.getValue().getBytes(UTF_8))),
        Stream.of(
            named(
                "Excel's Unicode text",
                ("\ufeff" + text("\t", "uuuu-MM-dd", "")).getBytes(StandardCharsets.UTF_16LE)),
            named("UTF-16 with no mark", clean.getBytes(StandardCharsets.UTF_16BE)),
            named("Windows-1252", clean.getBytes(Charset.forName("windows-1252"))),
            named(
                "Windows-1252, late",
                clean
                    .replace("amount\n", "amount" + "\n".repeat(1 << 21))
                    .getBytes(Charset.forName("windows-1252"))),
            named("gzip", zipped.toByteArray())));
  }

  @ParameterizedTest
  @MethodSource("files")
  void theReportAndTheTableGiveTheCleanResult(byte[] bytes) throws IOException, SQLException {
    Path file = Files.write(folder.resolve("claims.csv"), bytes);
    Answers.assertAgree(Reports.answers(Reports.of(file, REQUEST)), expected);
    try (Db db = Db.inMemory();
        TableFile csv = TableFile.open(file, Reports.DETECT, ColumnChoice.ALL);
        TemporaryTable unused = TemporaryTable.load(csv, "claims", db.connection(), line -> {})) {
      assertThat(db.answers(FIT.formatted("claims"))).isEqualTo(expected);
      assertThat(db.row("TABLE claims LIMIT 1")).containsOnlyKeys("firm", "day", "loss_amount");
    }
  }

  @Test
  void chartsChangeNoFigure() throws IOException, SQLException {
    Path file = Files.writeString(folder.resolve("claims.csv"), text(",", "uuuu-MM-dd", ""));
    Request charted = new Request(REQUEST.value(), List.of("day,loss amount"), REQUEST.by(), true);
    Answers.assertAgree(Reports.answers(Reports.of(file, charted)), expected);
  }

  private static String text(String delimiter, String dates, String numbers) {
    DateTimeFormatter date = DateTimeFormatter.ofPattern(dates, Locale.US);
    DoubleFunction<String> number =
        numbers.isEmpty()
            ? Double::toString
            : NumberFormat.getInstance(Locale.forLanguageTag(numbers))::format;
    return Stream.concat(
            Stream.of(List.of("firm", "day", "loss amount")),
            CLAIMS.stream()
                .map(
                    claim ->
                        List.of(
                            claim.firm(), date.format(claim.day()), number.apply(claim.loss()))))
        .map(
            row ->
                row.stream()
                    .map(cell -> cell.contains(delimiter.substring(0, 1)) ? '"' + cell + '"' : cell)
                    .collect(joining(delimiter, "", "\n")))
        .collect(joining());
  }
}
