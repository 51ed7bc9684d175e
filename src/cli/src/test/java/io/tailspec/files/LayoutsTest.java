package io.tailspec.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tailspec.report.Request;
import io.tailspec.testing.Answers;
import io.tailspec.testing.Db;
import io.tailspec.testing.Reports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Text and JSON as agencies and programs write them. A tilde stands for a line's end, and → for a
 * tab.
 */
class LayoutsTest {
  private static final Path FILES = Path.of("src/cli/src/test/resources/files");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          book.xlsx       | flow    | date           | date
          events.jsonl    | flow    | date           | date
          snappy.parquet  | flow    | date           | date
          zstd.parquet    | flow    | date           | date
          write_table.txt | flow    | date           | date
          peaks.rdb       | peak_va | peak_dt        | peak_dt
          buoy.txt        | WVHT    | YY,MM,DD,hh,mm | yy, mm, dd, hh, "mm"
          no_header.csv   | column2 | column1        | column1
          one_column.txt  | ''      | ''             | _ROWID_
          """)
  void oneSeriesSavedInNineWaysGivesOneAnswer(String name, String value, String order, String keys)
      throws IOException, SQLException {
    try (Db db = Db.inMemory()) {
      List<List<String>> clean =
          db.answers(
              "SELECT * FROM tail_fit((SELECT tail_sketch(CAST(flow AS INT) ORDER BY date) FROM CSVREAD('"
                  + FILES.resolve("clean.csv")
                  + "')))");
      Request request =
          new Request(value, order.isEmpty() ? List.of() : List.of(order), List.of(), false);
      Answers.assertAgree(Reports.answers(Reports.of(FILES.resolve(name), request)), clean);
      Reports.load(FILES.resolve(name), Reports.DETECT, db);
      assertThat(
              db.answers(
                  "SELECT * FROM tail_fit((SELECT tail_sketch(%s ORDER BY %s) FROM t))"
                      .formatted(value.isEmpty() ? "column1" : value, keys)))
          .isEqualTo(clean);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          `  t    x~  1  2.5~ 10 -3.5  `                        | t,x~1,2.5~10,-3.5
          Made by us in 2020~~t x~1 2~3 4                       | t,x~1,2~3,4
          # some words~t x~1 2~# a break~3 4                    | t,x~1,2~3,4
          # t x~1 2~3 4                                         | t,x~1,2~3,4
          # Three words here~#t x~#s m/s~1 2~3 MM               | t,x~1,2~3,NULL
          t x~--- ---~1 2~3 4                                   | t,x~1,2~3,4
          t x~2020-01-01 1,5~2020-01-02 2,25                    | t,x~2020-01-01,1.5~2020-01-02,2.25
          t x~2020-01-01 10:00 1~2020-01-01 11:00 2             | t,x~2020-01-01 10:00:00.0,1~2020-01-01 11:00:00.0,2
          d t x~2020-01-01 10:00 1~2020-01-02 11:00 2           | d,t,x~2020-01-01,10:00:00,1~2020-01-02,11:00:00,2
          "t" "a b"~"r1" 2020-01-01 10:00:00 1~"r2" NA 2        | row_name,t,a_b~r1,2020-01-01 10:00:00.0,1~r2,NULL,2
          "g" "x"~"New \\"Y\\" ork" 1~"" 2                      | g,x~New "Y" ork,1~NULL,2
          t x~1 5 6~2 7 8                                       | row_name,t,x~1,5,6~2,7,8
          "t","x"~"1",5,6~"2",7,8                               | row_name,t,x~1,5,6~2,7,8
          t→x~1→5→6~2→7→8                                       | row_name,t,x~1,5,6~2,7,8
          # Made by us, in May~# t,x~1,2                        | t,x~1,2
          # Made by us, in May~t,x~1,2                          | t,x~1,2
          % asym positive~% 2 5 5~1 2 3~2 3 4                   | column1,column2,column3~1,2,3~2,3,4
          % change,x~1,2                                        | % change,x~1,2
          ,0~0,1.5~1,2.5                                        | column1,0~0,1.5~1,2.5
          year,x~2001,5~2002,---~2003,7~Mean,6~Maximum,7        | year,x~2001,5~2002,NULL~2003,7
          #t,x~1,2                                              | t,x~1,2
          t,x~UTC,m s-1~2020-01-01,2                            | t,x~2020-01-01,2
          t,x,y~1,5,a~2,6~3,4,b                                 | t,x,y~1,5,a~2,6,NULL~3,4,b
          t,x,y,z~1,5,6,7~2,,6~3,4,5,6                          | t,x,y,z~1,5,6,7~2,NULL,6,NULL~3,4,5,6
          t,x,y~1,5~2,6~3,4,1~4,7                               | t,x,y~1,5,NULL~2,6,NULL~3,4,1~4,7,NULL
          t,x~1904-00-00,1~1910-03-00,2                         | t,x~1904-01-01,1~1910-03-01,2
          t,x~00/00/1904,1~31/03/1910,2~00/04/1911,3            | t,x~1904-01-01,1~1910-03-31,2~1911-04-01,3
          2020~1999~5                                           | column1~2020~1999~5
          1,5~2~3,25                                            | column1~1.5~2.0~3.25
          1;2,5~2;3,5                                           | column1,column2~1,2.5~2,3.5
          # from our gauge~~1 2.5~2 3.5                         | column1,column2~1,2.5~2,3.5
          ACME 5~BOLT 6                                         | column1,column2~ACME,5~BOLT,6
          New York,5~San Luis,6                                 | column1,column2~New York,5~San Luis,6
          2020-01-01 10:00,5~2020-01-01 11:00,6                 | column1,column2~2020-01-01 10:00:00.0,5~2020-01-01 11:00:00.0,6
          date,10,20~2020-01-01,5,6~2020-01-02,7,8              | date,10,20~2020-01-01,5,6~2020-01-02,7,8
          loss amount~5~6                                       | loss_amount~5~6
          full name~Ann Lee~Bo Ek                               | full_name~Ann Lee~Bo Ek
          {"a": 1, "b": {"c": [1], "d": "x"}}~~{"e": NaN, "a": 2.5} | a,b_d,e~1.0,x,NULL~2.5,NULL,NaN
          [{"g": "# a", "x": 1},~ {"g": "Total", "x": null}]    | g,x~# a,1~Total,NULL
          """)
  void eachLayoutGivesItsTable(String text, String table) throws IOException, SQLException {
    assertThat(Reports.table(write(text), Reports.DETECT)).isEqualTo(table);
  }

  @Test
  void pagesOfCommentsHideNoHeader() throws IOException, SQLException {
    for (String gap : List.of("→", " ", ",")) {
      String text =
          "# Provisional, and subject to revision~#~".repeat(150)
              + "t x~5s 8n~1 2~3 4".replace(" ", gap);
      assertThat(Reports.table(write(text), Reports.DETECT)).isEqualTo("t,x~1,2~3,4");
    }
  }

  @Test
  void aStrayWordAmongBareNumbersIsNoHeader() {
    assertThatThrownBy(() -> Reports.table(write("1~2~3~4~5~oops~6~7"), Reports.DETECT))
        .hasMessageContaining("line 6");
  }

  @Test
  void flagsSayThatThereIsNoHeaderAndWhatIsMissing() throws IOException, SQLException {
    FileSettings settings =
        new FileSettings(
            FileSettings.BLANKS,
            0,
            null,
            null,
            null,
            List.of(),
            null,
            List.of("***", "column2=99"));
    assertThat(Reports.table(write("*** 99.0~*** 1~99 2"), settings))
        .isEqualTo("column1,column2~NULL,NULL~NULL,1~99,2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1~2~999~3~999.0     | --missing 999.
          1~2~-9999~3         | --missing -9999.
          -99.9~5~6~99~99~4   | --missing -99.9.
          1~9.96921e36~2~3    | --missing 9.96921E+36.
          -999~3000~90000~5000 | --missing -999.
          97~98~99~99~60      |
          1~2~3~5000~5000     |
          1~2~3~99            |
          """)
  void aCodeForNoValueIsPointedOut(String values, String remedy) throws IOException, SQLException {
    Path file = write("x~" + values);
    List<String> notes = Reports.of(file, new Request("", List.of(), List.of(), false)).notes();
    assertThat(notes)
        .matches(
            all ->
                remedy == null
                    ? all.isEmpty()
                    : all.stream().anyMatch(note -> note.endsWith(remedy)));
    try (Db db = Db.inMemory()) {
      assertThat(Reports.load(file, Reports.DETECT, db)).isEqualTo(notes);
    }
  }

  @Test
  void codesThatReadAsDecimalCommasAreNoted() throws IOException, SQLException {
    try (Db db = Db.inMemory()) {
      assertThat(Reports.load(FILES.resolve("peaks.rdb"), Reports.DETECT, db))
          .anyMatch(note -> note.contains("\"peak_cd\" with a decimal comma"));
    }
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("a.txt"), text.replace('~', '\n').replace('→', '\t'));
  }
}
