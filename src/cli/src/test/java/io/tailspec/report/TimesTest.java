package io.tailspec.report;

import static io.tailspec.cli.ReportFlags.CASES;
import static io.tailspec.cli.ReportFlags.analyse;
import static io.tailspec.testing.Reports.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailspec.testing.Draws;
import io.tailspec.testing.Reports;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the report makes of a record's times. */
class TimesTest {
  private static final LocalDateTime START = LocalDateTime.of(2000, 1, 1, 0, 0);
  private static final double[] X = Draws.pareto(20_000, 3, 1);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "1440, 60, 1 day and 1 hour",
    "60, 15, 1 hour and 15 minutes",
    "20, 10, 20 minutes and 10 minutes"
  })
  void aChangeOfStepIsNotedAndPeriodsAreThoseOfTheLongerStep(int longer, int shorter, String steps)
      throws IOException, SQLException {
    IntUnaryOperator minute = i -> i < 5000 ? i * longer : 5000 * longer + (i - 5000) * shorter;
    IntFunction<String> time = i -> START.plusMinutes(minute.applyAsInt(i)).toString();
    Path mixed = write("time,x", i -> time.apply(i) + "," + X[i]);
    Analysis thinned = analyse(mixed, "--period 1y");
    Analysis whole = analyse(mixed, "--order time");

    Analysis even =
        analyse(
            write(
                "time,x",
                i -> time.apply(i) + "," + (minute.applyAsInt(i) % longer == 0 ? X[i] : "")),
            "--period 1y");

    assertThat(thinned.warnings())
        .anyMatch(warning -> warning.contains("between " + steps + ". Only one reading"));
    assertThat(whole.warnings()).anyMatch(warning -> warning.contains(steps));
    assertThat(number(whole, "n")).isEqualTo(X.length);
    assertThat(even.warnings()).noneMatch(warning -> warning.contains("step"));
    assertThat(number(thinned, "level_1y")).isEqualTo(number(even, "level_1y"));
  }

  @Test
  void weekendsMonthsGapsAndRandomTimesAreNoChangeOfStep() {
    Random random = new Random(1);
    List<DoubleStream> records =
        List.of(
            IntStream.range(0, 9000)
                .filter(day -> day % 7 < 5 && random.nextInt(30) > 0)
                .mapToDouble(day -> day * Timeline.DAY),
            IntStream.range(0, 900)
                .mapToDouble(
                    month ->
                        (double) START.plusMonths(month).toLocalDate().toEpochDay() * Timeline.DAY),
            IntStream.range(0, 9000)
                .filter(day -> day % 365 < 100)
                .mapToDouble(day -> day * Timeline.DAY),
            random.ints(50_000, 0, 60_000).mapToDouble(second -> 1000.0 * second),
            random.doubles(50_000).map(share -> share * Timeline.YEAR));

    assertThat(records)
        .allMatch(times -> StepChange.in(new Timeline(times.toArray(), true)).isEmpty());
  }

  @ParameterizedTest
  @CsvSource({"mm, --value mm", "mm, ''", "MO, --value mo", "month, ''"})
  void aValueNamedLikeAMonthDoesNotOrderTheRows(String name, String flags)
      throws IOException, SQLException {
    IntFunction<String> row = i -> (1950 + i / 400) + "," + Math.rint(10 * X[i]) / 10;
    List<List<String>> plain = Reports.answers(analyse(write("year,rain", row), "--period 100y"));

    assertThat(Reports.answers(analyse(write("year," + name, row), "--period 100y " + flags)))
        .isEqualTo(plain);
  }

  @Test
  void secondsSinceTheStartAreTimes() throws IOException, SQLException {
    Path file = CASES.resolve("intervals.csv");
    Analysis hourly = analyse(file, "--period 1h");

    assertThat(hourly.notes())
        .anyMatch(note -> note.contains("\"StartTimestamp\" was read as seconds"));
    assertThat(number(hourly, "level_1h"))
        .isCloseTo(
            number(analyse(file, "--value Interval_Max --period 3600"), "level_3600"),
            withinPercentage(0.01));
    // These may as well be days.
    assertThatThrownBy(() -> analyse(write("time,x", i -> i + "," + X[i]), "--period 10y"))
        .hasMessageContaining("--per-year");
  }

  @ParameterizedTest
  @CsvSource({"1, around 2000-01-01 02:46.", "86400, around 2027-05-19."})
  void aShiftIsDatedAsFinelyAsItIsKnown(long step, String place) throws IOException, SQLException {
    Path file = write("ts,x", i -> START.plusSeconds(i * step) + "," + X[i] * (i < 10_000 ? 1 : 5));

    assertThat(analyse(file, "--order ts").warnings()).singleElement().asString().contains(place);
  }

  private Path write(String header, IntFunction<String> row) throws IOException {
    return Reports.write(folder.resolve("a.csv"), header, X.length, row);
  }
}
