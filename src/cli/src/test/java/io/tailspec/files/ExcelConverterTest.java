package io.tailspec.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tailspec.cli.ReportFlags;
import io.tailspec.testing.Reports;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks written by hand, to ECMA-376. */
class ExcelConverterTest {
  private static final String HEADER =
      "<row r='2'><c r='B2' t='s'><v>0</v></c><c r='C2' t='s'><v>1</v></c></row>";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          false | s='1'><v>45000</v>                        | 2023-03-15
          true  | s='1'><v>45000</v>                        | 2027-03-16
          false | s='1'><v>15</v>                           | 1900-01-15
          false | s='2'><v>45000.416666666664</v>           | 2023-03-15 10:00:00.0
          false | s='2'><v>0.75</v>                         | 18:00:00
          false | s='1'><f>A1+1</f><v>45001</v>             | 2023-03-16
          false | s='3'><v>1.1000000000000001</v>           | 1.1
          false | s='4'><v>1.5</v>                          | 1.5
          false | ><f>2*3</f><v>6</v>                       | 6
          false | ><f>2*3</f>                               | NULL
          false | ><f>2*3</f><v/>                           | NULL
          false | t='str'><f>A1</f><v></v>                  | NULL
          false | t='d'><v>2024-03-04T00:00:00Z</v>         | 2024-03-04
          false | t='d'><v>12:29:59.99999999999712</v>      | 12:30:00
          false | t='b'><v>1</v>                            | true
          false | t='inlineStr'><is><r><t>a_x0026_</t></r><r><t>b</t></r><rPh><t>c</t></rPh></is> | a&b
          false | t='inlineStr'><is><t>a, "b"</t></is>      | a, "b"
          """)
  void aCellKeepsItsValueWhateverItsFormat(boolean from1904, String cell, String value)
      throws IOException, SQLException {
    Path book =
        write(
            from1904, HEADER + "<row r='4'><c r='B4'><v>7</v></c><c r='C4' " + cell + "</c></row>");
    assertThat(Reports.table(book, sheet("data"))).isEqualTo("n,flow_rate~7," + value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"iso_dates.xlsx", "strict.xlsx", "chart_first.xlsx"})
  void workbooksOfOtherProgramsOpen(String name) throws IOException, SQLException {
    assertThat(Reports.table(ReportFlags.CASES.resolve(name), Reports.DETECT))
        .isEqualTo(
            "ts,x~2024-03-04 12:30:00.0,1.5~2024-03-05 12:30:00.0,2.5~2024-03-06 12:30:00.0,3.5");
  }

  @Test
  void sheetsAreChosenByNameOrNumberAndErrorsNameTheRow() throws IOException, SQLException {
    String rows =
        "<row r='3'><c r='B3'><v>1</v></c><c r='C3'><v>2</v></c></row><row r='4'><c r='B4'><v>3</v></c></row><row r='5'><c r='C5'><v>4</v></c></row>";
    assertThat(Reports.table(write(false, HEADER + rows), sheet("2")))
        .isEqualTo("n,flow_rate~1,2~3,NULL~NULL,4");
    Path bad =
        write(
            false,
            HEADER
                + rows
                + "<row r='9'><c r='B9'><v>1</v></c><c r='C9' t='e'><v>#DIV/0!</v></c></row>");
    assertThatThrownBy(() -> Reports.table(bad, sheet("Data")))
        .hasMessageContaining("row 9, column \"flow rate\": \"#DIV/0!\"");
    assertThatThrownBy(() -> Reports.table(bad, sheet("Sales")))
        .hasMessageContaining("Its sheets are \"Empty\", \"Data\"");
    assertThatThrownBy(() -> Reports.table(bad, Reports.DETECT))
        .hasMessageContainingAll("is empty", "--sheet");
  }

  @ParameterizedTest
  @CsvSource({"2000000000, more than 1 GiB", "10, more than it states"})
  void aWorkbookThatUnpacksTooFarIsRefused(int stated, String reason) throws IOException {
    Path book = write(false, HEADER);
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(book)).order(ByteOrder.LITTLE_ENDIAN);
    int directory = bytes.getInt(bytes.limit() - 6);
    Files.write(book, bytes.putInt(directory + 24, stated).array());
    assertThatThrownBy(() -> Reports.table(book, Reports.DETECT))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"book.xlsx", "zstd.parquet", "snappy.parquet"})
  void aDamagedFileIsRefusedInOneLine(String name) throws IOException {
    byte[] bytes = Files.readAllBytes(Path.of("src/cli/src/test/resources/files", name));
    Path cut = Files.write(folder.resolve(name), Arrays.copyOf(bytes, bytes.length / 2));
    assertThatThrownBy(() -> Reports.table(cut, Reports.DETECT))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("cannot read");
  }

  private static FileSettings sheet(String name) {
    return new FileSettings(null, null, null, null, null, List.of(), name, List.of());
  }

  private Path write(boolean from1904, String rows) throws IOException {
    String main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    String relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    String type =
        "<Override PartName='/xl/%1$s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%2$s+xml'/>";
    String relation =
        "<Relationship Id='r%1$d' Type='" + relations + "/worksheet' Target='sheet%1$d.xml'/>";
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
            "<Types>"
                + type.formatted("workbook", "sheet.main")
                + type.formatted("styles", "styles")
                + type.formatted("sharedStrings", "sharedStrings")
                + "</Types>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships>" + relation.formatted(1) + relation.formatted(2) + "</Relationships>",
            "xl/workbook.xml",
            "<workbook %s xmlns:r='%s'><workbookPr date1904='%s'/><sheets><sheet name='Empty' sheetId='1' r:id='r1'/><sheet name='Data' sheetId='2' r:id='r2'/></sheets></workbook>"
                .formatted(main, relations, from1904 ? 1 : 0),
            "xl/styles.xml",
            """
            <styleSheet %s><numFmts><numFmt numFmtId='164' formatCode='[$-409]d\\-mmm\\ h:mm'/>
            <numFmt numFmtId='165' formatCode='[Red]0.0" m/s"'/><numFmt numFmtId='166' formatCode='[h]:mm'/></numFmts>
            <cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='166'/></cellXfs></styleSheet>
            """
                .formatted(main),
            "xl/sharedStrings.xml",
            "<sst " + main + "><si><t>n</t></si><si><t>flow\nrate</t></si></sst>",
            "xl/sheet1.xml",
            "<worksheet " + main + "><sheetData/></worksheet>",
            "xl/sheet2.xml",
            "<worksheet " + main + "><sheetData>" + rows + "</sheetData></worksheet>");
    Path file = folder.resolve("a.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }
}
