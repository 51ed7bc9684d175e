package io.tailspec.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.testing.ChildJvm;
import io.tailspec.testing.Db;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that hold more than the heap of 256 MB in a column that the report does not need. */
@Tag("slow")
class LargeFilesIT {
  private static final int ROWS = 300_000;

  @TempDir Path folder;

  @Test
  void aParquetFileOfOneRowGroupIsRead() throws Exception {
    try (Db duck = Db.open("jdbc:duckdb:")) {
      duck.execute(
          "COPY (SELECT i + 0.5 AS x, 'a' || REPEAT(md5(i::VARCHAR), 32) AS note FROM range(%d) t(i)) TO '%s' (ROW_GROUP_SIZE 1000000)"
              .formatted(ROWS, folder.resolve("a.parquet")));
      assertThat(
              duck.number(
                  "SELECT MAX(total_uncompressed_size) FROM parquet_metadata('"
                      + folder.resolve("a.parquet")
                      + "')"))
          .isGreaterThan(256 << 20);
    }

    assertIsRead("a.parquet");
  }

  @Test
  void aWorkbookWithLongNotesIsRead() throws Exception {
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("a.xlsx")))) {
      zip.setLevel(1);
      write(
          zip,
          "_rels/workbook.xml.rels",
          "Relationships",
          Stream.of("<Relationship Id='a' Type='/worksheet' Target='sheet.xml'/>"));
      write(
          zip, "workbook.xml", "workbook", Stream.of("<sheets><sheet name='a' id='a'/></sheets>"));
      write(
          zip,
          "sharedStrings.xml",
          "sst",
          IntStream.range(0, ROWS)
              .mapToObj(i -> "<si><t>" + "note ".repeat(200) + i + "</t></si>"));
      write(
          zip,
          "sheet.xml",
          "sheetData",
          Stream.concat(
              Stream.of("<row><c t='str'><v>x</v></c><c t='str'><v>note</v></c></row>"),
              IntStream.range(0, ROWS)
                  .mapToObj(
                      i -> "<row><c><v>" + i + ".5</v></c><c t='s'><v>" + i + "</v></c></row>")));
    }

    assertIsRead("a.xlsx");
  }

  private void assertIsRead(String file) throws IOException, InterruptedException {
    ChildJvm.Outcome report = Jar.copyInto(folder).run("report", file, "--format", "csv");
    assertThat(report.out()).as(report.err()).contains("\n" + ROWS + ",");
  }

  private static void write(ZipOutputStream zip, String part, String root, Stream<String> elements)
      throws IOException {
    zip.putNextEntry(new ZipEntry("xl/" + part));
    Writer out = new BufferedWriter(new OutputStreamWriter(zip, StandardCharsets.UTF_8));
    out.write("<" + root + ">");
    for (Iterator<String> each = elements.iterator(); each.hasNext(); ) {
      out.write(each.next());
    }
    out.append("</" + root + ">").flush();
  }
}
