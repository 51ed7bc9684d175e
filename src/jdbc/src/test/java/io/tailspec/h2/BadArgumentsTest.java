package io.tailspec.h2;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.sketch.Series;
import io.tailspec.sketch.Sketch;
import io.tailspec.testing.Draws;
import io.tailspec.testing.InMemoryH2;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A wrong argument or option gets an error that says what is valid. */
class BadArgumentsTest extends InMemoryH2 {
  private static final double[] PARETO = Draws.pareto(4000, 1.5, 1);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tail_theta_of  | n_out=1e9                                       | n_out must be from 2 to 100000
          tail_theta_of  | n_out=1e30                                      | n_out must be
          tail_theta_low | n_out=100000, n_in=1000                         | too much work
          tail_theta_of  | j1=5, j2=4                                      | j2 must not be below j1
          tail_theta_of  | method=runs, r=0                                | r must be from 1
          tail_theta_low | method=runs, quantile=1                         | quantile must be between
          tail_theta_of  | method=runs, quantile=0.9, threshold=1          | only with no threshold
          tail_theta_of  | method=intervals, r=3                           | threshold and quantile
          tail_theta_of  | method=hill                                     | auto, resample, intervals, runs
          tail_alpha_of  | method=scan, scans=1e9                          | scans must be from 1 to 100000
          tail_alpha_of  | method=scan, statistic=mean                     | moment, moments, max or range
          tail_alpha_of  | method=scan, statistic=max, r=3                 | only with statistic=moment
          tail_alpha_of  | method=scaling, points=1e9                      | points must be from 3 to 1000
          tail_alpha_of  | method=hill, k=0                                | k must be from 1
          tail_alpha_of  | k=10                                            | only with method=hill or moment
          tail_alpha_low | method=cutoff, interval=permutation, n_out=1e9  | n_out must be from 2 to 100000
          tail_alpha_low | method=cutoff, seed=3                           | only with interval=permutation
          tail_rate      | statistic=moments                               | moment, max, range or mean
          tail_memory    | intercept=false                                 | scan, scans, average, m, b and seed
          """)
  void aBadOptionIsRefusedWithWhatIsValid(String function, String options, String message) {
    assertThat(
            db.error(
                "22023",
                "SELECT " + function + "(tail_series(x), ?) FROM tail_simulate('pareto', 5000)",
                options))
        .contains(function + ": ", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tail_quantile(?, 0.9, 'model=auto, method=cutoff')  | valid only with model=power
          tail_quantile(?, 0.9, 'threshold=3')                | valid only with model=gpd
          tail_quantile(?, 0.9, 'model=gev, r=2')             | 'r' is not valid here
          tail_quantile(?, 0.9, 'model=gpd')                  | model=gpd needs a series
          tail_quantile(?, 0.9, 'periods=10')                 | 'periods' is not valid here
          tail_quantile_low(?, 0.9, 'level=95')               | level must be between
          tail_return_level(?, 10, 'per_year=0')              | rows in a year
          tail_return_level(?, 0.01, 'per_year=12')           | from 1 to 1e18 rows
          tail_probability(?, CAST('NaN' AS DOUBLE PRECISION)) | finite
          """)
  void aWrongCallSaysWhy(String call, String reason) {
    assertThat(db.error("22023", "SELECT " + call, (Object) Sketch.of(PARETO).toBytes()))
        .contains(reason);
  }

  @Test
  void anArgumentOutOfRangeIsAnError() {
    byte[] sketch = Sketch.of(PARETO).toBytes();
    for (double p : new double[] {0, 1, 99, Double.NaN}) {
      assertThat(db.error("22023", "SELECT tail_quantile(?, ?)", sketch, p))
          .contains("tail_quantile: p must be between 0 and 1");
    }
    assertThat(db.error("22023", "SELECT tail_return_level(?, 0.5)", (Object) sketch))
        .contains("m must be from 1");
    assertThat(db.error("22023", "SELECT tail_shortfall(?, 'level=0.9')", (Object) sketch))
        .contains("argument 2 must be a number");
  }

  @Test
  void theExtremeValueFitsRefuseWrongOptionsAndSketches() {
    Series series = Series.of(Draws.pareto(300, 2, 1));
    Map.of(
            "tail_gpd(?, 'threshold=2, quantile=0.9')", "valid only with no threshold",
            "tail_gpd(?, 'threshold=1e999')", "threshold must be a finite number",
            "tail_gpd(?, 'model=gev')", "The options are threshold, quantile, r, fit, y and at",
            "tail_peaks(?, 'r=-1')", "r must be from 0",
            "tail_gev(?, 'block=0')", "block must be from 1",
            "tail_gev(?, 'r=2')", "'r' is not valid here")
        .forEach(
            (call, message) ->
                assertThat(db.error("22023", "SELECT * FROM " + call, (Object) series.toBytes()))
                    .contains(message));
    assertThat(db.error("22023", "SELECT * FROM tail_gev(?)", (Object) series.toSketch().toBytes()))
        .contains("needs a series");
  }

  @ParameterizedTest
  @CsvSource({
    "x_min=0, x_min must be positive and finite",
    "x_min=1e999, x_min must be positive and finite",
    "discrete=maybe, discrete must be one of true",
    "k=5, The options are x_min and discrete"
  })
  void theComparisonOfModelsRefusesBadOptions(String options, String message) {
    assertThat(
            db.error(
                "22023", "SELECT * FROM tail_models(?, ?)", Series.of(PARETO).toBytes(), options))
        .contains("tail_models", message);
  }

  @Test
  void theComparisonOfModelsRefusesASketch() {
    Object sketch = Series.of(PARETO).toSketch().toBytes();
    assertThat(db.error("22023", "SELECT * FROM tail_models(?)", sketch)).contains("tail_series");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-x | a number from 0 up",
        "-x / 2.0 | a number from 0 up",
        "NULLIF(x, 2) | a number from 0 up",
        "x * 1e13 | at most"
      })
  void aWrongCountIsAnError(String count, String reason) {
    assertThat(
            db.error(
                "22023", "SELECT tail_sketch_counts(x, " + count + ") FROM SYSTEM_RANGE(1, 3)"))
        .contains(reason);
  }

  @Test
  void aWrongWeightIsAnError() {
    byte[] sketch = Sketch.of(PARETO).toBytes();
    for (double weight : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThat(db.error("22023", "SELECT tail_weight(?, ?)", sketch, weight))
          .contains("finite and not negative");
    }
    assertThat(
            db.error("22023", "SELECT tail_weight(tail_weight(?, 1e300), 1e300)", (Object) sketch))
        .contains("largest double");
  }
}
