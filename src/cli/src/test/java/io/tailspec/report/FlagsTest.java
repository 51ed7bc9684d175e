package io.tailspec.report;

import static io.tailspec.testing.Reports.number;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tailspec.files.BadInput;
import io.tailspec.testing.Answers;
import io.tailspec.testing.Db;
import io.tailspec.testing.Draws;
import io.tailspec.testing.RealData;
import io.tailspec.testing.Reports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The report's flags for the usual jobs, against the same work done in SQL. */
class FlagsTest {
  private static final double[] X = Draws.pareto(3000, 2, 1);
  private static final LocalDate START = LocalDate.of(2000, 1, 1);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"LOSS, -r", "GAIN, r", "ABS, ABS(r)"})
  void returnsAreTakenPerGroupAndAcrossGaps(Transformation.Returns returns, String value)
      throws IOException, SQLException {
    // Whole prices, newest first, with holidays and a few that are not positive.
    Path file =
        write(
            "d,g,price",
            i ->
                START.minusDays(i / 2)
                    + ","
                    + i % 2
                    + ","
                    + (i % 7 == 0 ? "" : i % 1000 == 1 ? "-5" : (long) (1000 * X[i])));
    Analysis analysis =
        Reports.of(
            file,
            new Request(
                "",
                List.of(),
                List.of("g"),
                false,
                new Transformation(returns, false, false, null, null, List.of()),
                Questions.NONE));
    try (Db db = Db.inMemory()) {
      Reports.load(file, Reports.DETECT, db);
      db.execute(
          "CREATE TABLE r AS SELECT g, d, LN(price) - LN(LAG(price) OVER (PARTITION BY g ORDER BY d)) AS r FROM t WHERE price > 0");
      Answers.assertAgree(
          Reports.answers(analysis),
          db.answers(
              "SELECT * FROM tail_fit('SELECT g, tail_sketch("
                  + value
                  + " ORDER BY d) FROM r GROUP BY g') ORDER BY g"));
    }
    assertThat(String.join("\n", analysis.notes()))
        .contains("ordered by \"d\"", "0 or less", "2 of 3,000");
  }

  @Test
  void countsEqualTheirRowsInNoOrder() throws IOException, SQLException {
    double[] sorted = Arrays.stream(X).map(x -> Math.floor(3 * x)).sorted().toArray();
    Path rows = write("x", i -> "" + sorted[i]);
    Questions questions = ask(false, Question.period("1e5"));
    Analysis asGiven =
        Reports.of(
            rows, new Request("", List.of(), List.of(), false, Transformation.NONE, questions));
    assertThat(String.join("\n", asGiven.notes()))
        .contains("no 1e5-row return level", "--unordered");
    Analysis unordered =
        Reports.of(
            rows,
            new Request(
                "",
                List.of(),
                List.of(),
                true,
                new Transformation(null, false, true, null, null, List.of()),
                questions));
    assertThat(number(unordered, "alpha")).isCloseTo(2, within(0.3));
    Path counts =
        Files.writeString(
            folder.resolve("counts.csv"),
            Arrays.stream(sorted)
                .distinct()
                .mapToObj(x -> x + "," + Arrays.stream(sorted).filter(y -> y == x).count())
                .collect(joining("\n", "x,n\n", "")));
    Request counted =
        new Request(
            "",
            List.of(),
            List.of(),
            true,
            new Transformation(null, false, false, "n", null, List.of()),
            questions);
    assertThat(Reports.answers(Reports.of(counts, counted))).isEqualTo(Reports.answers(unordered));
    assertThat(charts(Reports.of(counts, counted)).has("series")).isFalse();
    assertThatThrownBy(() -> Reports.of(Files.writeString(counts, "x,n\n1,2\n2,-0.5"), counted))
        .hasMessageContaining("line 3, column \"n\": \"-0.5\" is no count");
  }

  @Test
  void levelsFollowTheOldColumnsAndKeepTheirSignInTheLowerTail() throws IOException, SQLException {
    Path file = write("d,x", i -> START.plusDays(i) + "," + (i % 500 == 499 ? -9999 : 10 - X[i]));
    Transformation lower = new Transformation(null, true, false, null, null, List.of("-9999"));
    Analysis analysis =
        Reports.of(
            file,
            new Request(
                "x",
                List.of("d"),
                List.of(),
                false,
                lower,
                new Questions(
                    List.of(Question.period("100y"), Question.quantile("0.001")),
                    false,
                    365.0,
                    null,
                    Fitting.DEFAULT)));
    assertThat(Reports.print(analysis, Summary.Format.CSV))
        .startsWith(
            "n,alpha,alpha_low,alpha_high,j1,j2,sigma,theta,theta_low,theta_high,status,message,level_100y,level_100y_low,level_100y_high,quantile_0.001,quantile_0.001_low,quantile_0.001_high\n");
    try (Db db = Db.inMemory()) {
      Reports.load(file, Reports.DETECT, db);
      Answers.assertAgree(
          List.of(Reports.answers(analysis).get(0).subList(12, 18)),
          db.answers(
              """
              SELECT -tail_return_level(s, 36500), -tail_return_level_high(s, 36500), -tail_return_level_low(s, 36500),
                -tail_quantile(s, 0.999), -tail_quantile_high(s, 0.999), -tail_quantile_low(s, 0.999)
              FROM (SELECT tail_sketch(-x ORDER BY d) AS s FROM t WHERE x <> -9999)
              """));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLowerLevelBelowZeroPointsToTheBoundWhichKeepsItAbove(boolean maxima)
      throws IOException, SQLException {
    Path file =
        Files.write(
            folder.resolve("flows.csv"),
            Stream.concat(
                    Stream.of("x"), Arrays.stream(X).limit(40).mapToObj(x -> String.valueOf(1 / x)))
                .toList());
    Function<Double, Request> request =
        bound ->
            new Request(
                "x",
                List.of(),
                List.of(),
                false,
                new Transformation(null, true, false, null, null, List.of()),
                new Questions(
                    List.of(Question.period("1000")), maxima, null, bound, Fitting.DEFAULT));
    Analysis free = Reports.of(file, request.apply(null));
    Analysis bounded = Reports.of(file, request.apply(0.0));

    assertThat(number(free, "level_1000_low")).isNegative();
    assertThat(free.notes()).anyMatch(note -> note.contains("--bound 0"));
    assertThat(number(bounded, "level_1000")).isPositive();
    assertThat(number(bounded, "level_1000_low")).isNotNegative();
    assertThat(bounded.notes()).noneMatch(note -> note.contains("--bound"));
    assertThatThrownBy(() -> Reports.of(file, request.apply(0.5)))
        .hasMessageContaining("--bound says that no value is below 0.5, but one is 0.");
  }

  static Stream<Arguments> calendars() {
    return Stream.of(
        calendar("d", i -> START.plusDays(i / 5 * 7 + i % 5), 365.25 * 5 / 7),
        calendar("d", i -> START.plusDays(i / 10), 3652.5),
        calendar("d", i -> START.plusDays(i).plusYears(i < 1000 ? 0 : 40), 365.25),
        calendar("d", i -> START.plusDays(i % 150).plusYears(i / 150), 150),
        calendar("d", i -> START.plusDays(i % 1000 / 10).plusYears(i / 1000), 1000),
        calendar("MESS_DATUM", i -> START.plusDays(i).toString().replace("-", ""), 365.25),
        calendar(
            "stamp",
            i -> START.plusDays(i / 24).toString().replace("-", "") + "%02d".formatted(1 + i % 24),
            8766),
        calendar("date", i -> 3_600_000L * (400_000 + i), 8766),
        calendar("Year", i -> 1800 + i / 12, 12),
        calendar(
            "YY,MM,DD,hh",
            i -> "2024," + (1 + i / 672) + "," + (1 + i / 24 % 28) + "," + i % 24,
            8766 * 28 / 30.3));
  }

  @ParameterizedTest
  @MethodSource("calendars")
  void theRowsPerYearComeFromTheTimes(String keys, IntFunction<Object> time, double perYear)
      throws IOException, SQLException {
    Analysis analysis =
        Reports.of(
            write(keys + ",x", i -> time.apply(i) + "," + X[i]),
            new Request(
                "",
                List.of(keys),
                List.of(),
                false,
                Transformation.NONE,
                ask(false, Question.period("50y"))));
    assertThat(analysis.groups().get(0).perYear().orElseThrow())
        .isCloseTo(perYear, withinPercentage(3.5));
  }

  @Test
  void whatCannotBeKnownIsAskedFor() throws IOException {
    Path file = write("d,i,x", i -> START.plusDays(i) + "," + i + "," + X[i]);
    Question century = Question.period("100y");
    Map.of(
            new Request("", List.of(), List.of(), false),
                "--value. Those with numbers are \"i\", \"x\"",
            new Request(
                    "x", List.of("i"), List.of(), false, Transformation.NONE, ask(false, century)),
                "--per-year",
            new Request(
                    "x", List.of("d"), List.of(), false, Transformation.NONE, ask(true, century)),
                "365.3 rows a year")
        .forEach(
            (request, remedy) ->
                assertThatThrownBy(() -> Reports.of(file, request))
                    .isInstanceOf(BadInput.class)
                    .hasMessageContaining(remedy));
  }

  @Test
  void annualMaximaGiveColessLevelForPortPirie() throws IOException, SQLException {
    Analysis analysis =
        Reports.of(
            RealData.find("port_pirie.csv"),
            new Request(
                "",
                List.of(),
                List.of(),
                true,
                Transformation.NONE,
                ask(true, Question.period("100y"))));
    assertThat(
            new double[] {
              number(analysis, "level_100y"),
              number(analysis, "level_100y_low"),
              number(analysis, "level_100y_high")
            })
        .containsExactly(new double[] {4.688, 4.490, 5.261}, within(0.001));
    assertThat(charts(analysis).get("answer").asText())
        .isEqualTo("The 100-year return level is 4.69 (4.49 to 5.26).");
  }

  @Test
  void thePageSaysWhenTheSeriesShiftsAndDrawsTheLawsThroughTheData()
      throws IOException, SQLException {
    Request request = new Request("x", List.of("d"), List.of(), true);
    Analysis stationary = Reports.of(write("d,x", i -> START.plusDays(i) + "," + X[i]), request);
    JsonNode steady = charts(stationary);
    assertThat(stationary.warnings()).isEmpty();
    assertThat(steady.get("windows"))
        .hasSize(4)
        .allMatch(fit -> fit.get(2).asDouble() < 2.2 && fit.get(3).asDouble() > 1.8);
    // Pareto's own share is x⁻².
    assertThat(steady.at("/tail/models/power law"))
        .hasSize(24)
        .allMatch(
            point ->
                Math.abs(Math.log(point.get(1).asDouble() * Math.pow(point.get(0).asDouble(), 2)))
                    < 0.6);
    Analysis shifted =
        Reports.of(
            write("d,x", i -> START.plusDays(i) + "," + (i < 1500 ? X[i] : Math.pow(X[i], 3))),
            request);
    assertThat(shifted.warnings())
        .singleElement()
        .asString()
        .contains("The high values shift", "α shifts", "around 2004-02-09");
  }

  private static Arguments calendar(String keys, IntFunction<Object> time, double perYear) {
    return Arguments.of(keys, time, perYear);
  }

  private static Questions ask(boolean maxima, Question question) {
    return new Questions(List.of(question), maxima, null, null, Fitting.DEFAULT);
  }

  private static JsonNode charts(Analysis analysis) throws IOException, SQLException {
    return new ObjectMapper()
        .readTree(PageData.of(analysis, List.of(), step -> {}))
        .at("/charts/0");
  }

  private Path write(String header, IntFunction<String> row) throws IOException {
    return Reports.write(folder.resolve("a.csv"), header, X.length, row);
  }
}
