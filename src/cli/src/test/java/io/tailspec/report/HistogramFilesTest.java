package io.tailspec.report;

import static io.tailspec.cli.ReportFlags.CASES;
import static io.tailspec.cli.ReportFlags.analyse;
import static io.tailspec.testing.Reports.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailspec.testing.Reports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files were simulated, so their rows' own quantiles are known. */
class HistogramFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "prom_cumulative.csv, le, count, 0.5, 0.080, 1",
    "prom_cumulative.csv, le, count, 0.99, 0.81, 2",
    "prom_cumulative.csv, le, count, 0.999, 1.66, 5",
    "latency.hgrm, Value, TotalCount, 0.99, 43.0, 2",
    "written_by_hdr.hgrm, Value, TotalCount, 0.99, 31.938, 2"
  })
  void runningTotalsGiveTheRowsQuantiles(
      String file, String edges, String totals, String p, double truth, double percent)
      throws IOException, SQLException {
    Analysis analysis =
        analyse(
            CASES.resolve(file),
            "--value %s --count %s --buckets cumulative --quantile %s".formatted(edges, totals, p));

    assertThat(number(analysis, "quantile_" + p)).isCloseTo(truth, withinPercentage(percent));
    assertThat(truth)
        .isBetween(
            number(analysis, "quantile_" + p + "_low"),
            number(analysis, "quantile_" + p + "_high"));
  }

  @Test
  void countsPerBucketEqualTheirRunningTotalsInAnyOrder() throws IOException, SQLException {
    Path totals =
        Files.writeString(folder.resolve("a.csv"), "le,n\n+Inf,1000\n1,600\n2.5,900\n5,990\n");
    Path counts =
        Files.writeString(folder.resolve("b.csv"), "le,n\n1,600\n2.5,300\n5,90\ninf,10\n");
    String flags = "--value le --count n --quantile 0.9 0.995 --buckets ";
    Analysis perBucket = analyse(counts, flags + "upper");

    assertThat(Reports.answers(analyse(totals, flags + "cumulative")))
        .isEqualTo(Reports.answers(perBucket));
    assertThat(number(perBucket, "n")).isEqualTo(1000);
    assertThat(number(perBucket, "quantile_0.9")).isCloseTo(2.5, within(0.03));
    assertThat(number(perBucket, "quantile_0.995_high")).isInfinite();
    assertThatThrownBy(() -> analyse(counts, flags + "cumulative"))
        .hasMessageContaining("--buckets upper");
  }

  @Test
  void aRunningTotalMayFallInItsLastDigit() throws IOException, SQLException {
    Path file =
        Files.writeString(
            folder.resolve("a.csv"), "le,n\n1,600.25\n2.5,1000.1000000000001\n+Inf,1000.1\n");

    assertThat(number(analyse(file, "--value le --count n --buckets cumulative"), "n"))
        .isEqualTo(1000);
  }

  @Test
  void aHistogramThatIsNotDeclaredIsPointedOut() throws IOException, SQLException {
    assertThat(analyse(CASES.resolve("latency.hgrm"), "--value Value --count TotalCount").notes())
        .anyMatch(note -> note.contains("look like running totals"));
    assertThatThrownBy(
            () -> analyse(CASES.resolve("prom_cumulative.csv"), "--value le --count count"))
        .hasMessageContaining("--buckets cumulative");
  }

  @Test
  void surveyWeightsGiveTheWeightedQuantile() throws IOException, SQLException {
    Analysis analysis =
        analyse(CASES.resolve("weights.csv"), "--value income --count weight --quantile 0.99");

    assertThat(number(analysis, "quantile_0.99")).isCloseTo(152_973, withinPercentage(0.5));
    assertThat(analysis.notes()).anyMatch(note -> note.contains("survey weights"));
  }
}
