package io.tailspec.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tailspec.testing.Answers;
import io.tailspec.testing.Db;
import io.tailspec.testing.Reports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.TimeZone;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The printed summary and the page's data, from queries. */
class OutputTest {
  @TempDir Path folder;

  @Test
  void aQueryGivesWhatTailFitGivesWithTimesInADaylightSavingGap() throws IOException, SQLException {
    String rows =
        "SELECT MOD(i, 11) AS g, DATEADD(SECOND, -3 * i, TIMESTAMP '2026-03-08 04:00:00') AS ts, x FROM tail_simulate('max_ar', 3000)";
    TimeZone zone = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
    try (Db db = Db.inMemory()) {
      db.execute("CREATE TABLE t AS " + rows);
      Answers.assertAgree(
          Reports.answers(analyse(rows, List.of("ts"), "g")),
          db.answers(
              "SELECT * FROM tail_fit('SELECT g, tail_sketch(x ORDER BY ts) FROM t GROUP BY g') ORDER BY g"));
    } finally {
      TimeZone.setDefault(zone);
    }
  }

  @Test
  void formulasStayTextInCsvAndEscapesNeverReachATerminal() throws IOException, SQLException {
    Analysis analysis =
        analyse(
            "SELECT * FROM (VALUES ('=1+1', 1), ('@A', 1), (' +B', 1), ('-2+3', 1), ('-7', 1), ('a\u001b[31m\"', 1), (NULL, 1)) t(\"=g\", x)",
            List.of(),
            "=g");
    assertThat(Reports.print(analysis, Summary.Format.CSV)).startsWith("'=g,n,alpha,");
    assertThat(Reports.answers(analysis))
        .extracting(row -> row.get(0))
        .containsExactly("' +B", "'-2+3", "-7", "'=1+1", "'@A", "a\u001b[31m\"", "NULL");
    assertThat(Reports.print(analysis, Summary.Format.TABLE))
        .contains("=1+1", "too_few_rows  [1]")
        .doesNotContain("\u001b");
    JsonNode json = new ObjectMapper().readTree(Reports.print(analysis, Summary.Format.JSON));
    assertThat(json.get(3).get("=g").asText()).isEqualTo("=1+1");
    assertThat(json.get(3).get("alpha").isNull()).isTrue();
  }

  @Test
  void aGroupColumnNamedLikeOneOfOursIsRenamed() throws IOException, SQLException {
    assertThat(
            Reports.print(
                analyse("SELECT 200 AS status, 1 AS x", List.of(), "status"), Summary.Format.CSV))
        .startsWith("by_status,n,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pareto, alpha=0.6           | An extremely heavy tail: the mean is infinite | No evidence that extremes cluster.
          max_ar, alpha=1.5, phi=0.63 | A very heavy tail: the variance is infinite, so | clusters of about 2.
          frechet, alpha=2            | the variance may not be | No evidence that extremes cluster.
          frechet, alpha=3            | the mean and the variance are finite | No evidence that extremes cluster.
          exponential                 | No evidence of a heavy tail | No evidence that extremes cluster.
          """)
  void theReadingFitsTheProcess(String process, String tail, String clusters)
      throws IOException, SQLException {
    Analysis analysis =
        analyse(
            "SELECT 1 AS g, i, x FROM tail_simulate('" + process + "', 30000)", List.of("i"), "g");
    assertThat(Interpretation.of(analysis.groups().get(0).fit(), Transformation.NONE))
        .contains(tail, clusters);
  }

  @Test
  @Tag("slow")
  void thePageStaysSmallAndKeepsTheHeaviestGroupsAndTheirPeaks() throws IOException, SQLException {
    String rows =
        """
        SELECT REPEAT('<', 500) || MOD(i, 3000) AS g, x FROM tail_simulate('frechet, alpha=9', 30000)
        UNION ALL SELECT 'heavy ' || MOD(i, 15), POWER(x, MOD(i, 15) + 1) FROM tail_simulate('pareto', 60000)
        """;
    Path file = folder.resolve("page.html");
    new Page(file, List.of()).write(analyse(rows, List.of(), "g"), step -> {});
    assertThat(Files.size(file)).isLessThan(5_000_000);
    String html = Files.readString(file);
    JsonNode data =
        new ObjectMapper().readTree(html.substring(html.indexOf("application/json\">") + 18));
    assertThat(data.get("groupCount").asInt()).isEqualTo(3015);
    assertThat(data.get("groups")).hasSize(1000);
    assertThat(data.get("charts")).hasSizeGreaterThan(60);
    String heaviest = data.get("groups").get(0).get("name").asText();
    assertThat(heaviest).isIn("heavy 13", "heavy 14");
    try (Db db = Db.inMemory()) {
      double peak = db.number("SELECT MAX(x) FROM (" + rows + ") WHERE g = ?", heaviest);
      assertThat(data.at("/charts/0/series"))
          .hasSizeLessThan(1300)
          .anyMatch(point -> Math.abs(point.get(1).asDouble() / peak - 1) < 1e-4);
    }
  }

  @Test
  void aQuerysTextKeyIsNotedUnlessItSortsAsTime() throws IOException, SQLException {
    String query = "SELECT 1 AS x, 'a' AS g, 'Jan-24' AS m, '2024-01-01' AS d";
    assertThat(analyse(query, List.of("d", "m"), "g").notes())
        .singleElement()
        .asString()
        .contains("\"m\" is text, such as \"Jan-24\"");
  }

  @Test
  void aStatementThatIsNoQueryIsNotRun() throws SQLException {
    try (Db db = Db.inMemory()) {
      db.execute("CREATE TABLE t AS SELECT 7 AS x");
      Request request = new Request("x", List.of(), List.of(), false);
      assertThatThrownBy(
              () -> Analysis.ofQuery(db.connection(), "DROP TABLE t", request, step -> {}))
          .hasMessageContaining("must be a query");
      assertThat(db.number("TABLE t")).isEqualTo(7);
    }
  }

  private static Analysis analyse(String query, List<String> order, String by)
      throws IOException, SQLException {
    try (Db db = Db.inMemory()) {
      return Analysis.ofQuery(
          db.connection(), query, new Request("x", order, List.of(by), true), step -> {});
    }
  }
}
