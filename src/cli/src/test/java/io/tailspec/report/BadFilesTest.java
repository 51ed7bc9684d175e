package io.tailspec.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tailspec.files.BadInput;
import io.tailspec.files.FileSettings;
import io.tailspec.files.FileSettings.DateOrder;
import io.tailspec.files.FileSettings.DecimalMark;
import io.tailspec.testing.Reports;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that cannot be read, or that can be read in two ways. A tilde stands for a line's end. */
class BadFilesTest {
  private static final Request REQUEST = new Request("x", List.of("t"), List.of(), true);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          t,x~1,5~~2,abc~3,4                   | line 4, column "x": "abc" is not a number
          t,x~1,5~2,#DIV/0!                    | line 3, column "x": "#DIV/0!" is not a number
          t,x~1,1e999                          | line 2, column "x": "1e999" is beyond the range
          t,x~2024-01-01,1~2024-02-30,2~2024-03-01,3 | line 3, column "t": "2024-02-30" is not a date
          t,x~step a,1~step b,2                | read the column as text with --text "t"
          t,x~Q4 2023,1~Q1 2024,2              | "t" seems to hold times, but "Q4 2023" is no spelling
          t,x~Dec-23,1~Jan-24,2                | seems to hold times
          t,x~31-Jan,1~1-Feb,2                 | seems to hold times
          t,x~12.2023,1~01.2024,2              | seems to hold times
          t,x~2024.9,1~2024.10,2               | seems to hold times
          t,x~31012024,1~1022024,2             | seems to hold times
          t,x~01312024,1~02012024,2            | seems to hold times
          t,x,y~1,"1,234","0,5"                | Add --decimal point or --decimal comma
          t,x~03/03/2024,1~03/04/2024,2        | line 3, column "t": "03/04/2024" can be read with the day first or with the month first, and no other cell settles it. Add --dates dmy or --dates mdy
          t,x~24/01/15,1~24/01/16,2            | Add --dates dmy or --dates ymd
          t,x~13/04/2024,1~04/14/2024,2        | "04/14/2024" is not a date or a time with the day first, which line 2 has
          t,x~2024-01-01T10:00Z,1~2024-01-01T11:00,2 | but line 2 has an offset from UTC
          t;x~1;999~2;1.234                    | line 3, column "x": "1.234" can be read with a decimal point or with a decimal comma, and no other cell settles it. Add --decimal point or --decimal comma
          t;x~1;1,5~2;2.5                      | "2.5" is not a number with a decimal comma, which line 2 has
          t,x~1,5~2,1,5~3,4                    | line 3: it has 3 cells, but the header on line 1 has 2
          t,x,y~1,5,7~2,6~3,4,8                | line 3: it has 2 cells
          t,x,y~1,5,"a~2,6,b~3,4,c             | line 2: a quote is opened and never closed
          t,x,y~1,5,"a~2,6,"b"~3,4,c           | line 2: text follows a closing quote
          Time,Loss~1,2                        | there is no column "x". The columns are "Time", "Loss"
          t,x,x~1,2,3                          | columns 2 and 3 are both named "x"
          1,2~3,4                              | The columns are "column1", "column2"
          t x y~1 5 7~2 6~3 4 8                | line 3: it has 2 of 3 cells, and blanks do not show
          {"t": 1, "x": 2}~{"t": 2, "x": }     | no JSON at or before line 2
          {"t": 1, "x": 2}~{"t": 2, "x": "a"}  | record 2, column "x": "a" is not a number
          {"t": 1, "y": 2}                     | The columns are "t", "y"
          t,x                                  | has no rows
          t,x~1,NA                             | has no value in the column "x"
          ~                                    | is empty
          """)
  void theMessageNamesThePlaceAndTheCause(String text, String message) throws IOException {
    Path file = write(text);
    assertThatThrownBy(() -> Reports.of(file, REQUEST))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void aFlagSettlesWhatIsAmbiguous() throws IOException, SQLException {
    Path file = write("t;x~03/04/2024;1.234~04/03/2024;2.000");
    assertThat(
            values(
                file,
                new FileSettings(
                    null,
                    null,
                    DecimalMark.POINT,
                    DateOrder.DMY,
                    null,
                    List.of(),
                    null,
                    List.of())))
        .containsExactly(2, 1.234);
    assertThat(
            values(
                file,
                new FileSettings(
                    null,
                    null,
                    DecimalMark.COMMA,
                    DateOrder.MDY,
                    null,
                    List.of(),
                    null,
                    List.of())))
        .containsExactly(1234, 2000);
    assertThat(
            values(
                write("t,x~9,1~10,2"),
                new FileSettings(null, null, null, null, null, List.of("T"), null, List.of())))
        .containsExactly(2, 1);
    assertThat(
            values(
                write("t,x~\"open,9~t,x~2,1~1,2"),
                new FileSettings(null, 3, null, null, null, List.of(), null, List.of())))
        .containsExactly(2, 1);
    assertThat(
            values(
                write("t x~2 1~1 2"),
                new FileSettings(' ', null, null, null, null, List.of(), null, List.of())))
        .containsExactly(2, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t;x~1;1.234~2;5,5                                 | 1234  | 5.5
          t;x;y~1;1,234;0,5~2;2,000;7                       | 1.234 | 2
          t,x~1,1.234~2,2.000                               | 1.234 | 2
          t,x~03.04.24,1~04.03.24,2                         | 2     | 1
          t,x~1700000000.000000002,1~1700000000.000000001,2 | 2     | 1
          t,x~2024-01-02,1~2024-01-01 23:00,2               | 2     | 1
          t,x~20240201,1~20240131,2                         | 2     | 1
          t,x~2024.5,1~2024.25,2                            | 2     | 1
          t,x~0010,1~0009,2                                 | 2     | 1
          t,x~1,5~# checked, 2024~2,6                       | 5     | 6
          t,x~,1~5,2                                        | 2     | 1
          t,x~2024-11-03T01:10-05:00,1~2024-11-03T01:50-04:00,2 | 2 | 1
          """)
  void theFileItselfSettlesTheRest(String text, double first, double second)
      throws IOException, SQLException {
    assertThat(values(write(text), Reports.DETECT)).containsExactly(first, second);
  }

  @Test
  void oneColumnKeepsItsDecimalCommas() throws IOException, SQLException {
    Analysis analysis =
        Reports.of(write("Losses~x~1,5~2~3,25"), new Request("x", List.of(), List.of(), true));
    assertThat(valuesOf(analysis)).containsExactly(1.5, 2, 3.25);
  }

  @Test
  void whatIsLeftOutOrAssumedIsSaid() throws IOException, SQLException {
    Path file =
        Files.write(
            folder.resolve("a.csv"),
            "t,x,y\n1,5,é\n2,NA,\n,6,\nTotal,11,".getBytes(StandardCharsets.ISO_8859_1));
    assertThat(String.join("\n", Reports.of(file, REQUEST).notes()))
        .contains(
            "--encoding",
            "Line 5, \"Total\"",
            "no value were left out: 1 of 3",
            "put last: 1 of 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          t,x~24.03.04,1        | "24.03.04" was read with the day first. If that is wrong, add --dates ymd.
          t,x~1,"1,234"         | "1,234" was read with a decimal point. If that is wrong, add --decimal comma.
          t,x~1,$5~2,6~3,7 €    | has € on line 4 and $ above it
          t,x~1,5~# checked, 20 | Line 3 and any others that start with "# "
          """)
  void aGuessIsNoted(String text, String note) throws IOException, SQLException {
    assertThat(Reports.of(write(text), REQUEST).notes()).singleElement().asString().contains(note);
  }

  @Test
  void aPlainFileHasNoNotes() throws IOException, SQLException {
    assertThat(Reports.of(write("t,x~2024-01-01,1.234~2024-01-02,2.000"), REQUEST).notes())
        .isEmpty();
  }

  @Test
  void subtotalsArePointedOut() throws IOException, SQLException {
    String file = "t,x~" + "1,2.5~".repeat(12) + ",30~" + "2,1.5~".repeat(20) + ",30~,60";
    assertThat(String.join("\n", Reports.of(write(file), REQUEST).notes()))
        .contains(
            "Line 14 holds the sum", "Line 35, \"30\", was taken", "Line 36, \"60\", was taken");
  }

  /** Small whole numbers with a heavy tail are the likeliest to equal a sum by chance. */
  @Test
  void extremesAreNotTakenForTotals() throws IOException, SQLException {
    Random random = new Random(5);
    for (int file = 0; file < 200; file++) {
      StringBuilder text = new StringBuilder("t,x");
      for (int row = 0; row < 60; row++) {
        text.append("~1,").append((long) (1 / random.nextDouble()));
      }
      assertThat(Reports.of(write(text.toString()), REQUEST).notes()).isEmpty();
    }
  }

  @Test
  void anotherCodePageIsNamedAndAMixtureIsRefused() throws IOException, SQLException {
    Charset cyrillic = Charset.forName("windows-1251");
    Path file = Files.write(folder.resolve("a.csv"), "g,x\nМосква,1".getBytes(cyrillic));
    Request byName = new Request("x", List.of(), List.of("g"), false);
    Analysis analysis =
        Analysis.ofFile(
            file,
            new FileSettings(null, null, null, null, cyrillic, List.of(), null, List.of()),
            byName,
            step -> {});
    assertThat(analysis.groups().get(0).labels()).containsExactly("Москва");
    Files.write(file, "г,x\nа,1".getBytes(cyrillic));
    assertThatThrownBy(() -> Reports.of(file, new Request("x", List.of(), List.of("г"), false)))
        .hasMessageContainingAll("no column", "--encoding");
    Files.writeString(file, "g,x\nМосква,1\n");
    Files.write(file, "é,2".getBytes(StandardCharsets.ISO_8859_1), StandardOpenOption.APPEND);
    assertThatThrownBy(() -> Reports.of(file, byName)).hasMessageContaining("--encoding");
    Files.write(file, "g,x\né,2\n".getBytes(StandardCharsets.ISO_8859_1));
    Files.writeString(file, "é,1\n", StandardOpenOption.APPEND);
    assertThatThrownBy(() -> Reports.of(file, byName)).hasMessageContaining("--encoding");
  }

  /** The files are sparse, and far too long to be read to their end. */
  @ParameterizedTest
  @CsvSource({"'', 1", "'t,x~1,2~3,', 3", "'t,x~1,\"2~', 2"})
  void anOversizedCellIsRefusedWithoutReadingOn(String start, int line) throws IOException {
    Path file = write(start);
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(3L << 30);
    }
    assertThatThrownBy(() -> Reports.of(file, REQUEST))
        .hasMessageContaining("line " + line + ": it has a cell of over a million");
  }

  @Test
  void soIsALineOfEndlessCells() throws IOException {
    Path file = write("t,x~1,2~" + "1,".repeat(1 << 20));
    assertThatThrownBy(() -> Reports.of(file, REQUEST))
        .hasMessageContaining("line 3")
        .hasMessageContaining("too many cells");
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("a.csv"), text.replace('~', '\n'));
  }

  private static double[] values(Path file, FileSettings settings)
      throws IOException, SQLException {
    return valuesOf(Analysis.ofFile(file, settings, REQUEST, step -> {}));
  }

  private static double[] valuesOf(Analysis analysis) {
    return analysis.groups().get(0).rows().orElseThrow().values();
  }
}
