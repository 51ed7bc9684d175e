package io.tailspec.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tailspec.testing.Db;
import io.tailspec.testing.Reports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file as a table in H2. */
class TemporaryTableTest {
  @TempDir Path folder;

  @Test
  void eachColumnGetsATypeThatLosesNothing() throws IOException, SQLException {
    try (Db db = Db.inMemory()) {
      load(
          db,
          "t",
          """
          ,id,huge,price,zip,day,at,zoned,clock,name,none
          0,9007199254740993,123456789012345678901,3,02134,2024-01-02,2024-01-02,2024-01-02T10:00:00.123456789+05:30,9:30,NA,
          1,NA,1,2.5,10001,,2024-01-02 10:00,,,b,
          """);
      assertThat(
              db.column(
                  "SELECT data_type FROM information_schema.columns WHERE table_name = 'T' AND is_visible ORDER BY ordinal_position"))
          .containsExactly(
              "BIGINT",
              "BIGINT",
              "DECFLOAT",
              "DOUBLE PRECISION",
              "CHARACTER VARYING",
              "DATE",
              "TIMESTAMP",
              "TIMESTAMP WITH TIME ZONE",
              "TIME",
              "CHARACTER VARYING",
              "CHARACTER VARYING");
      assertThat(
              db.answers("SELECT id, huge, zip, zoned, name, \"price\" FROM t ORDER BY column1")
                  .get(0))
          .containsExactly(
              "9007199254740993",
              "123456789012345678901",
              "02134",
              "2024-01-02T10:00:00.123456789+05:30",
              "NA",
              "3.0");
      assertThat(db.number("SELECT COUNT(id) FROM t")).isOne();
    }
  }

  @Test
  void twoLevelsOfNamesAsPandasSavesThem() throws IOException, SQLException {
    try (Db db = Db.inMemory()) {
      load(db, "t", "Price,Close,Close,Volume\nTicker,AB,CD,AB\nDate,,,\n2024-01-02,1.5,2.5,30\n");
      assertThat(db.answers("SELECT date, close_ab, close_cd, volume FROM t"))
          .hasToString("[[2024-01-02, 1.5, 2.5, 30]]");
    }
  }

  @Test
  void aRowOfWordsAmongTheDataIsNoHeader() throws IOException, SQLException {
    try (Db db = Db.inMemory()) {
      load(db, "t", "a,b,c,\nx,1,NA,y\nx,NA,NA,z\nx,2,3,y\n");
      assertThat(db.number("SELECT COUNT(a) FROM t")).isEqualTo(3);
    }
  }

  @Test
  void timesThatAreNotUnderstoodAreNoted() throws IOException, SQLException {
    Path path =
        Files.writeString(
            folder.resolve("a.csv"), "a,b,c\nDec-23,12.2023,Marek 1st\nJan-24,01.2024,Jane\n");
    try (Db db = Db.inMemory();
        TableFile file = TableFile.open(path, Reports.DETECT, ColumnChoice.ALL);
        TemporaryTable unused = TemporaryTable.load(file, "t", db.connection(), line -> {})) {
      assertThat(file.notes())
          .satisfiesExactly(
              note -> assertThat(note).contains("\"a\" was not read as times"),
              note -> assertThat(note).contains("\"b\" was not read as times"));
    }
  }

  @Test
  void namesAndCellsStayText() throws IOException, SQLException {
    try (Db db = Db.inMemory()) {
      db.execute("CREATE TABLE kept (a INT)");
      load(
          db,
          "t\"; DROP TABLE kept; --",
          "\"a\"\"; DROP TABLE kept; --\",x\n'); DROP TABLE kept; --,1\n");
      assertThat(
              db.value("SELECT \"a\"\"; DROP TABLE kept; --\" FROM \"t\"\"; DROP TABLE kept; --\""))
          .isEqualTo("'); DROP TABLE kept; --");
      assertThat(db.rows("TABLE kept")).isEmpty();
    }
  }

  @Test
  void aBadCellFarDownIsReportedAndLeavesNoTable() throws SQLException {
    try (Db db = Db.inMemory()) {
      assertThatThrownBy(() -> load(db, "t", "a,b\n" + "1,2\n".repeat(5000) + "3,4a\n"))
          .hasMessageContaining("line 5002, column \"b\"")
          .hasMessageContaining("--text \"b\"");
      assertThat(db.rows("SELECT 1 FROM information_schema.tables WHERE table_name = 'T'"))
          .isEmpty();
    }
  }

  @Test
  void aTableOfTheUsersIsNeverReplacedOrDropped() throws IOException, SQLException {
    try (Db db = Db.inMemory()) {
      db.execute("CREATE TABLE t AS SELECT 7 AS a");
      assertThatThrownBy(() -> load(db, "t", "a\n1\n")).hasMessageContaining("already exists");
      assertThat(db.number("TABLE t")).isEqualTo(7);
      TemporaryTable file = load(db, "u", "a\n1\n");
      db.execute("DROP TABLE u", "CREATE TABLE u AS SELECT 8 AS a");
      file.close();
      assertThat(db.number("TABLE u")).isEqualTo(8);
    }
  }

  private TemporaryTable load(Db db, String name, String text) throws IOException, SQLException {
    try (TableFile file =
        TableFile.open(
            Files.writeString(folder.resolve("a.csv"), text), Reports.DETECT, ColumnChoice.ALL)) {
      return TemporaryTable.load(file, name, db.connection(), line -> {});
    }
  }
}
