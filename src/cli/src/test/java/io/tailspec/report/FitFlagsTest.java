package io.tailspec.report;

import static io.tailspec.cli.ReportFlags.CASES;
import static io.tailspec.cli.ReportFlags.analyse;
import static io.tailspec.testing.Reports.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tailspec.cli.ReportFlags;
import io.tailspec.testing.Db;
import io.tailspec.testing.Draws;
import io.tailspec.testing.RealData;
import io.tailspec.testing.Reports;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The flags that choose a model, against known answers and against the same work done in SQL. */
class FitFlagsTest {
  private static final LocalDate START = LocalDate.of(1980, 3, 1);
  private static final double[] X = Draws.pareto(30 * 365, 4, 1);

  @TempDir Path folder;

  /** The known answers are from R's evd, and from Coles (2001). */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          venice.csv           | --maxima --trend --period 100y                            | level_100y | 188.80  | 0.01
          venice.csv           | --maxima --trend                                          | slope      | 0.5644  | 0.0001
          venice.csv           | --maxima --covariate year --value sea_level_cm            | slope_se   | 0.1395  | 0.001
          venice.csv           | --maxima --trend --period 100y --at 2031                  | level_100y | 217.02  | 0.02
          venice.csv           | --maxima --trend --period 100y --at 1931-01-01            | level_100y | 160.58  | 0.02
          port_pirie.csv       | --maxima --model gumbel --period 100y                     | level_100y | 4.76597 | 0.0001
          port_pirie.csv       | --maxima --fit lmoments                                   | shape      | -0.0512 | 0.0001
          rain.csv             | --threshold 30 --period 100y                              | level_100y | 106.3   | 0.1
          liability_claims.csv | --value loss --unordered --threshold 1e5 --censored censored | shape   | 0.4693  | 0.0001
          cheeseboro_gusts.csv | --threshold 35.5 --run-length 24                          | shape      | -0.108  | 0.001
          """)
  void realDataGiveTheirKnownAnswers(
      String file, String flags, String column, double known, double error)
      throws IOException, SQLException {
    assertThat(number(analyse(RealData.find(file), flags), column)).isCloseTo(known, within(error));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --model empirical                       | x  | tail_series(x ORDER BY d)    | model=empirical
          --model power                           | x  | tail_sketch(x ORDER BY d)    | model=power
          --model gpd                             | x  | tail_series(x ORDER BY d)    | model=gpd
          --threshold 2 --fit lmoments            | x  | tail_series(x ORDER BY d)    | model=gpd, threshold=2, fit=lmoments
          --threshold -2 --run-length 3 --lower   | z  | tail_series(-z ORDER BY d)   | model=gpd, threshold=2, r=3
          --threshold 2 --covariate y --at 3      | x  | tail_pairs(x, y ORDER BY d)  | model=gpd, threshold=2, y=location, at=3
          --threshold 2 --censored c              | x  | tail_pairs(x, CASE WHEN c = 'yes' THEN 1 ELSE 0 END ORDER BY d) | model=gpd, threshold=2, y=censored
          --model gev --per-year 365              | x  | tail_series(x ORDER BY d)    | model=gev, block=365
          """)
  void eachFlagMeansItsOption(String flags, String value, String sample, String options)
      throws IOException, SQLException {
    Path file =
        write(
            "d,x,z,y,c",
            i ->
                START.plusDays(i)
                    + ","
                    + X[i]
                    + ","
                    + -X[i]
                    + ","
                    + i % 7
                    + ","
                    + (i % 50 == 0 ? "yes" : "no"));
    Analysis analysis =
        analyse(
            file, "--order d --quantile 0.999 --shortfall 0.9995 --value " + value + " " + flags);
    double sign = flags.contains("--lower") ? -1 : 1;

    try (Db db = Db.inMemory()) {
      Reports.load(file, Reports.DETECT, db);
      String call = "SELECT %s(" + sample + ", %s, '" + options + "') FROM t";
      assertThat(sign * number(analysis, "quantile_0.999"))
          .isCloseTo(db.number(call.formatted("tail_quantile", 0.999)), withinPercentage(1e-6));
      assertThat(sign * number(analysis, "shortfall_0.9995"))
          .isCloseTo(db.number(call.formatted("tail_shortfall", 0.9995)), withinPercentage(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, '', '1980, 1990, 1995, 2010'",
    "10, '', '1979, 1989, 1994, 2009'",
    "1, ' --trend', '1980, 1990, 1995, 2010'"
  })
  void aGevsBlocksAreCalendarYearsAndThoseWithGapsAreLeftOut(
      int month, String trend, String leftOut) throws IOException, SQLException {
    Path file =
        write(
            "d,x",
            i -> {
              LocalDate day = START.plusDays(i);
              boolean isLost =
                  (day.getYear() == 1990 && day.getMonthValue() <= 3)
                      || (day.getYear() == 1995 && day.getMonthValue() < 10 && i % 4 == 0);
              return day + "," + (isLost || i % 100 == 0 ? "" : X[i]);
            });

    Analysis analysis = analyse(file, "--model gev --period 100y --year-starts " + month + trend);

    assertThat(analysis.warnings())
        .anyMatch(warning -> warning.contains("those that start in " + leftOut + "."));
    try (Db db = Db.inMemory()) {
      Reports.load(file, Reports.DETECT, db);
      String level =
          """
          SELECT %s(tail_pairs(m, y ORDER BY y), 0.99, 'model=gev%s')
          FROM (SELECT y, MAX(x) AS m FROM (SELECT EXTRACT(YEAR FROM DATEADD(MONTH, %d, d)) AS y, x FROM t) WHERE y NOT IN (%s) GROUP BY y)
          """;
      for (String end : List.of("", "_low", "_high")) {
        assertThat(number(analysis, "level_100y" + end))
            .isCloseTo(
                db.number(
                    level.formatted(
                        "tail_quantile" + end,
                        trend.isEmpty() ? "" : ", y=location",
                        1 - month,
                        leftOut)),
                withinPercentage(0.01));
      }
    }
  }

  /**
   * The rows are X with a slope of 0.5 a year or a unit, or X that stops at 2. Its shape is 0.25.
   */
  @ParameterizedTest
  @CsvSource({
    "drifting, --trend",
    "drifting, --trend --model gev",
    "following, --covariate y",
    "capped, --censored c"
  })
  void thePlotsOverThresholdsAllowForWhatTheFitDoes(String value, String flags)
      throws IOException, SQLException {
    Path file =
        write(
            "d,drifting,following,y,capped,c",
            i ->
                "%s,%s,%s,%d,%s,%b"
                    .formatted(
                        START.plusDays(i),
                        X[i] + 0.5 * i / 365.25,
                        X[i] + 0.5 * (i % 7),
                        i % 7,
                        Math.min(2, X[i]),
                        X[i] >= 2));
    Analysis analysis = analyse(file, "--order d -o page.html --value " + value + " " + flags);

    JsonNode lowest =
        new ObjectMapper()
            .readTree(PageData.of(analysis, List.of(), step -> {}))
            .findValue("thresholds")
            .get(0);

    assertThat(lowest.get(3).asDouble()).isCloseTo(0.25, within(0.1));
    assertThat(lowest.get(5).asDouble() - lowest.get(4).asDouble()).isLessThan(0.3);
  }

  @Test
  void eventsAtRandomTimesKeepTheirQuietYears() throws IOException, SQLException {
    Random random = new Random(1);
    int[] days = random.ints(600, 0, 30 * 365).sorted().toArray();
    Path file =
        Reports.write(
            folder.resolve("a.csv"),
            "d,x",
            days.length,
            i -> LocalDate.of(1980, 1, 1).plusDays(days[i]) + "," + X[i]);

    assertThat(analyse(file, "--model gev --period 50y").warnings())
        .noneMatch(warning -> warning.matches(".*left out of the fit: ([3-9]|\\d\\d).*"));
  }

  @Test
  void aTrendInMaximaIsPointedOutUntilItIsFitted() throws IOException, SQLException {
    Path file = CASES.resolve("trend_maxima.csv");
    Analysis fitted = analyse(file, "--maxima --period 100y --trend");

    assertThat(analyse(file, "--maxima --period 100y").warnings())
        .singleElement()
        .asString()
        .contains("maxima rise", "--trend");
    for (String model : List.of("gev", "gumbel", "gpd", "auto", "empirical", "power")) {
      assertThat(analyse(file, "--maxima --period 100y --model " + model).warnings())
          .as(model)
          .anyMatch(warning -> warning.matches(".*maxima rise.*--trend.*"));
    }
    assertThat(analyse(file, "--maxima --lower").warnings())
        .anyMatch(warning -> warning.contains("minima rise"));
    assertThat(fitted.warnings()).isEmpty();
    assertThat(fitted.notes()).anyMatch(note -> note.contains("for the year 2024"));
    assertThat(number(fitted, "level_100y")).isCloseTo(2.04, within(0.005));
    assertThat(number(analyse(file, "--maxima --lower --trend"), "slope")).isPositive();
  }

  /** The maxima are written from the newest back. 2000/01 to 2011/12 could also be months. */
  @ParameterizedTest
  @ValueSource(strings = {"%d/%02d", "%d-%02d", "%d/%3$d"})
  void waterYearsAreYears(String spelling) throws IOException, SQLException {
    IntFunction<String> level = i -> "," + (X[i] - 0.02 * i);
    Path plain =
        Reports.write(folder.resolve("a.csv"), "year,x", 60, i -> 2020 - i + level.apply(i));
    Path split =
        Reports.write(
            folder.resolve("b.csv"),
            "season,x",
            60,
            i -> spelling.formatted(2020 - i, (2021 - i) % 100, 2021 - i) + level.apply(i));
    String flags = "--maxima --trend --at 2050 --period 100y";

    assertThat(Reports.answers(analyse(split, flags)))
        .isEqualTo(Reports.answers(analyse(plain, flags)));
    assertThat(number(analyse(split, flags), "slope")).isCloseTo(0.02, within(0.002));
  }

  @Test
  void aTrendWithNoTimesSaysSoAndHasNoYearToChoose() throws IOException, SQLException {
    Path file = Reports.write(folder.resolve("a.csv"), "x", 60, i -> String.valueOf(X[i]));

    assertThat(analyse(file, "--maxima --trend").notes())
        .anyMatch(note -> note.contains("no times"));
    assertThatThrownBy(() -> analyse(file, "--maxima --trend --at 2050"))
        .hasMessageContaining("--at needs the years");
  }

  @Test
  void aBoundIsAdvisedOnlyIfEveryGroupKeepsIt() throws IOException, SQLException {
    for (int shift : new int[] {0, 1}) {
      Path file = write("g,x", i -> i % 2 + "," + (Math.log(X[i]) - shift * (i % 2)));

      assertThat(analyse(file, "--value x --by g --lower --period 1e6").notes())
          .filteredOn(note -> note.contains("--bound 0"))
          .hasSize(1 - shift);
    }
  }

  @Test
  void aLevelPastTheLimitOfCensoringIsNotInsideTheData() throws IOException, SQLException {
    Path file = write("x,c", i -> Math.min(2, X[i]) + "," + (X[i] >= 2));

    assertThat(
            PageData.of(
                analyse(file, "--value x --censored c --quantile 0.99 -o page.html"),
                List.of(),
                step -> {}))
        .contains("beyond the limit")
        .doesNotContain("inside the data", "The tail is no pure power law");
  }

  @Test
  void aFlagOfCensoringMustBeOneAndRowsWithNoCovariateAreCounted()
      throws IOException, SQLException {
    Path file =
        write(
            "x,y,c",
            i -> X[i] + "," + (i % 10 == 0 ? "" : i % 7) + "," + (i == 300 ? "" : "FALSE"));

    assertThatThrownBy(() -> analyse(file, "--value x --censored c"))
        .hasMessageContaining("line 302, column \"c\": \"\" is no flag");
    assertThat(analyse(file, "--covariate y").notes())
        .anyMatch(note -> note.contains("no covariate were left out: 1,095 of 10,950"));
    assertThatThrownBy(() -> analyse(file, "--value x --trend"))
        .hasMessageContaining("--trend needs a time");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --trend --censored c          | only one of
          --at 2050                     | --at needs
          --covariate y --at 2050-01-01 | --at must be a number
          --model gev --threshold 3     | go with --model gpd
          --threshold 3,r=5             | must be a number
          --maxima --year-starts 10     | --year-starts goes with
          --model gev --year-starts 13  | must be a month
          --model auto --trend          | go with --model gpd, gev or gumbel
          --count n --threshold 3       | no single rows
          --unordered --model gev       | no times
          --chart a                     | needs --by and -o
          """)
  void flagsThatDoNotGoTogetherAreRefused(String flags, String reason) {
    assertThat(ReportFlags.conflict(flags)).contains(reason);
  }

  private Path write(String header, IntFunction<String> row) throws IOException {
    return Reports.write(folder.resolve("a.csv"), header, X.length, row);
  }
}
