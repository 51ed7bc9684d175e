package io.tailspec.risk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** With -Drecords=1000 it prints the table in docs/accuracy.md. */
@Tag("slow")
class ShortRecordsTest {
  private static final int RECORDS = Integer.getInteger("records", 100);
  private static final double[] SHAPES = {-0.5, 0, 1, 2};

  @ParameterizedTest
  @CsvSource({"GPD, 10", "GPD, 20", "GPD, 40", "GEV, 10", "GEV, 20", "GEV, 40"})
  void fitsSeldomFailAndAreNeverAbsurd(Records law, int n) {
    int failed = 0;
    int held = 0;
    int intervals = 0;
    int covered = 0;
    double worst = 0;
    double flood = 0;
    for (int seed = 0; seed < RECORDS * SHAPES.length; seed++) {
      double truth = SHAPES[seed % SHAPES.length];
      double[] values = law.draw(n, truth, 1000L * seed + n);
      Records.Fit fit = law.fit(values, 0);
      if (fit.shape().isEmpty()) {
        assertThat(fit.message()).isPresent();
        failed++;
        continue;
      }
      double shape = fit.shape().getAsDouble();
      if (fit.message().orElse("").contains("held")) {
        held++;
      } else if (n == 40) {
        assertThat(fit.logLikelihood().orElseThrow())
            .isGreaterThan(law.logLikelihood(values, 0, 1, truth));
      }
      worst = Math.max(worst, Math.abs(shape - truth));
      double level = law.quantile(truth, 0.99);
      double estimate = fit.model().quantile(0.99).orElseThrow();
      flood = truth <= 0 ? Math.max(flood, estimate / level) : flood;
      if (seed % 5 == 0) {
        Interval interval = fit.model().quantileInterval(0.99, 0.95).orElseThrow();
        assertThat(estimate).isBetween(interval.low(), interval.high());
        intervals++;
        covered += interval.low() <= level && level <= interval.high() ? 1 : 0;
      }
    }
    double percent = RECORDS * SHAPES.length / 100.0;
    if (System.getProperty("records") != null) {
      System.out.printf(
          Locale.ROOT,
          "| %s | %d | %.1f%% | %.1f%% | %.1f | %.1f | %.0f%% |%n",
          law,
          n,
          failed / percent,
          held / percent,
          worst,
          flood,
          100.0 * covered / intervals);
    }
    assertThat(failed / percent).isLessThan(2);
    // The standard error of the shape is about (1 + shape) / √n.
    assertThat(worst).isLessThan(4.5 * 3 / Math.sqrt(n));
    assertThat(flood).isLessThan(n == 40 ? 10 : n == 20 ? 100 : 1000);
    assertThat((double) covered / intervals)
        .isGreaterThan(0.95 - 4 * Math.sqrt(0.95 * 0.05 / Math.min(intervals, 100)));
  }

  @ParameterizedTest
  @EnumSource
  void tiesDoNotLeadToThePoleOfTheLikelihood(Records law) {
    int fitted = 0;
    for (int seed = 0; seed < 200; seed++) {
      double[] rounded =
          Arrays.stream(law.draw(40, 0, seed)).map(x -> Math.ceil(2 * x) / 2).toArray();
      Records.Fit fit = law.fit(rounded, 0);
      if (fit.shape().isPresent()) {
        fitted++;
        assertThat(fit.model().quantile(0.99).orElseThrow()).isBetween(1.0, 50.0);
      }
    }
    assertThat(fitted).isGreaterThan(190);
  }
}
