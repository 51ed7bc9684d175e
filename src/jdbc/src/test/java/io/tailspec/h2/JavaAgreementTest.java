package io.tailspec.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailspec.alpha.AlphaOptions;
import io.tailspec.alpha.Estimate;
import io.tailspec.alpha.SeriesFit;
import io.tailspec.alpha.TailIndex;
import io.tailspec.hill.UpperTail;
import io.tailspec.internal.bound.BoundedFit;
import io.tailspec.models.ModelComparison;
import io.tailspec.risk.GevFit;
import io.tailspec.risk.GpdFit;
import io.tailspec.risk.Interval;
import io.tailspec.risk.LevelRow;
import io.tailspec.risk.Peaks;
import io.tailspec.risk.TailRisk;
import io.tailspec.scaling.ScalingFunction;
import io.tailspec.scaling.ScalingOptions;
import io.tailspec.scan.ScanOptions;
import io.tailspec.scan.ScanOptions.Average;
import io.tailspec.scan.ScanOptions.Scan;
import io.tailspec.scan.ScanOptions.Statistic;
import io.tailspec.scan.Scanning;
import io.tailspec.sketch.Series;
import io.tailspec.sketch.Sketch;
import io.tailspec.testing.Draws;
import io.tailspec.testing.InMemoryH2;
import io.tailspec.testing.RealData;
import io.tailspec.theta.Exceedances;
import io.tailspec.theta.ExtremalIndex;
import io.tailspec.theta.ResampleOptions;
import io.tailspec.theta.ResampledTheta;
import io.tailspec.theta.ThetaEstimate;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Each option reaches its estimator, and each column is its part of the result. The estimators' own
 * tests are in core.
 */
class JavaAgreementTest extends InMemoryH2 {
  private static final Series SERIES = Series.of(Draws.lehmerPairMaxima());
  private static final UpperTail UPPER = new UpperTail(SERIES);
  private static final AlphaOptions CUTOFF =
      AlphaOptions.DEFAULTS.withMethod(AlphaOptions.Method.CUTOFF);

  @Test
  void theMethodsThatFitASpectrum() {
    Map.of(
            "level=0.5, j1=2, j2=9", AlphaOptions.DEFAULTS.withLevel(0.5).withJ1(2).withJ2(9),
            "method=shuffled", AlphaOptions.DEFAULTS.withMethod(AlphaOptions.Method.SHUFFLED),
            "method=cutoff, p=0.9, b=3", CUTOFF.withSignificance(0.9).withBackStart(3),
            "method=cutoff, j1=1, weights=wls",
                CUTOFF.withJ1(1).withWeights(AlphaOptions.Weights.WLS),
            "method=cutoff, interval=permutation, n_out=50, seed=7",
                CUTOFF.withPermutations(50).withSeed(7))
        .forEach(
            (text, options) -> {
              Estimate fit = TailIndex.fit(SERIES, options).estimate().orElseThrow();
              assertRow(
                  "tail_alpha_of(s, o), tail_alpha_low(s, o), tail_alpha_high(s, o)",
                  text,
                  fit.alpha(),
                  fit.low(),
                  fit.high());
              assertTable(
                  "alpha, alpha_low, alpha_high, j1, j2, sigma FROM tail_fit",
                  text,
                  List.of(fit),
                  e -> List.of(e.alpha(), e.low(), e.high(), e.j1(), e.j2(), e.sigma()));
              assertTable(
                  "j, block_size, blocks, y, y_low, y_high, y_fit, y_shuffled, alpha_j FROM tail_spectrum",
                  text,
                  TailIndex.spectrum(SERIES, options),
                  r ->
                      List.of(
                          r.scale(),
                          1 << r.scale(),
                          r.blocks(),
                          r.y(),
                          r.low(),
                          r.high(),
                          r.fitted(),
                          r.shuffled(),
                          r.alpha()));
            });
  }

  @Test
  void theMethodsThatReadASeriesWhichGiveNoInterval() {
    ScanOptions scan = ScanOptions.DEFAULTS;
    Map.of(
            "method=hill",
            UPPER.hill(54),
            "method=moment, k=500",
            UPPER.moment(500),
            "method=scaling",
            new ScalingFunction(SERIES, ScalingOptions.DEFAULTS).fit(),
            "method=scan",
            Scanning.alpha(SERIES, scan),
            "method=scan, r=6, average=mean, scans=9, seed=3",
            Scanning.alpha(
                SERIES, scan.withPower(6).withAverage(Average.MEAN).withScans(9).withSeed(3)),
            "method=scan, statistic=moments, intercept=false",
            Scanning.alpha(SERIES, scan.withStatistic(Statistic.MOMENTS).withIntercept(false)),
            "method=scan, statistic=range, scan=reverse, m=5, b=900",
            Scanning.alpha(
                SERIES,
                scan.withStatistic(Statistic.RANGE)
                    .withScan(Scan.REVERSE)
                    .withFirstSize(5)
                    .withBandwidth(900)))
        .forEach(
            (text, fit) ->
                assertRow(
                    "tail_alpha_of(s, o), tail_status(s, o), tail_alpha_low(s, o)",
                    text,
                    fit.alpha(),
                    fit.status().word(),
                    null));
    assertRow(
        "tail_rate(s, o)",
        "statistic=max, centred=true",
        Scanning.rate(SERIES, scan.withStatistic(Statistic.MAX).withCentred(true)));
    assertRow("tail_memory(s, o)", "scans=50", Scanning.memory(SERIES, scan.withScans(50)));
  }

  @Test
  void thePlotsOfASeries() {
    assertTable(
        "* FROM tail_hill",
        "k=300",
        UPPER.plot(300),
        r -> List.of(r.k(), r.threshold(), r.hill(), r.moment(), r.qqX(), r.qqY()));
    String text = "points=7, branch=finite_variance, demean=false";
    ScalingFunction scaling =
        new ScalingFunction(
            SERIES,
            ScalingOptions.DEFAULTS
                .withPoints(7)
                .withBranch(ScalingOptions.Branch.FINITE_VARIANCE)
                .withDemean(false));
    assertTable(
        "* FROM tail_scaling",
        text,
        scaling.rows(),
        r -> List.of(r.q(), r.tau(), r.fitted(), r.baseline()));
    assertTable(
        "* FROM tail_partition",
        text,
        scaling.partition(),
        r -> List.of(r.q(), r.s(), r.blockSize(), r.logMoment()));
  }

  @Test
  void theMethodsForTheta() {
    String theta = "tail_theta_of(s, o), tail_theta_low(s, o), tail_theta_high(s, o)";
    ThetaEstimate auto = ExtremalIndex.estimate(SERIES, 0.5).orElseThrow();
    assertRow(theta, "level=0.5", auto.theta(), auto.low(), auto.high());
    assertTable(
        "theta, theta_low, theta_high FROM tail_fit",
        "level=0.5",
        List.of(auto),
        t -> List.of(t.theta(), t.low(), t.high()));
    assertRow(
        theta, "method=intervals", Exceedances.aboveQuantile(SERIES, 0.95).intervals(), null, null);
    assertRow(
        theta, "method=runs, threshold=9, r=1", Exceedances.above(SERIES, 9).runs(1), null, null);

    ResampleOptions usual = ResampleOptions.DEFAULTS;
    Map.of(
            "method=resample",
            usual,
            "method=auto, seed=2",
            usual.withSeed(2),
            "n_out=12, n_in=3, p=0.5, weights=gls, level=0.9",
            usual
                .withOuter(12)
                .withInner(3)
                .withSignificance(0.5)
                .withWeights(AlphaOptions.Weights.GLS)
                .withLevel(0.9),
            "resample=bootstrap, interval=normal, j1=5, j2=7",
            usual
                .withScheme(ResampleOptions.Scheme.BOOTSTRAP)
                .withInterval(ResampleOptions.Interval.NORMAL)
                .withJ1(5)
                .withJ2(7))
        .forEach(
            (text, options) -> {
              ResampledTheta fit = new ResampledTheta(SERIES, options);
              ThetaEstimate pooled = fit.estimate().orElseThrow();
              assertRow(theta, text, pooled.theta(), pooled.low(), pooled.high());
              assertTable(
                  "* FROM tail_theta_ranges",
                  text,
                  fit.ranges(),
                  r -> List.of(r.j1(), r.j2(), r.pValue(), r.selected()));
              assertTable(
                  "* FROM tail_theta_boxplot",
                  text,
                  fit.boxplots(),
                  b ->
                      List.of(
                          b.scale(),
                          b.blocks(),
                          b.alpha(),
                          b.minimum(),
                          b.lowWhisker(),
                          b.lowerQuartile(),
                          b.median(),
                          b.upperQuartile(),
                          b.highWhisker(),
                          b.maximum(),
                          b.outliers(),
                          b.normalLow(),
                          b.normalHigh(),
                          b.selected()));
            });
  }

  @Test
  void theModelsOfRiskMeasures() {
    SeriesFit hill = UPPER.hill(54);
    Map.of(
            "model=auto", TailRisk.of(SERIES),
            "model=power", TailRisk.power(SERIES, AlphaOptions.DEFAULTS),
            "method=auto", TailRisk.power(SERIES, AlphaOptions.DEFAULTS),
            "method=hill", new TailRisk(SERIES, hill.alpha(), hill.status()),
            "model=empirical", TailRisk.empirical(SERIES),
            "bound=1e4", TailRisk.of(SERIES).withBound(1e4),
            "model=gpd, threshold=9, bound=1e4",
                BoundedFit.of(
                    SERIES,
                    1e4,
                    (series, scale) -> GpdFit.of(Peaks.above(series, scale.applyAsDouble(9), 0))),
            "model=gpd, threshold=9, r=2", GpdFit.of(Peaks.above(SERIES, 9, 2)),
            "model=gev, block=50", GevFit.of(SERIES, 50))
        .forEach(
            (text, model) -> {
              Optional<Interval> quantile = model.quantileInterval(0.9999, 0.8);
              Optional<Interval> shortfall = model.shortfallInterval(0.999, 0.8);
              Optional<Interval> level = model.returnLevelInterval(20_000, 0.8);
              assertRow(
                  """
                  tail_quantile_low(s, 0.9999, o), tail_quantile(s, 0.9999, o), tail_quantile_high(s, 0.9999, o),
                  tail_shortfall_low(s, 0.999, o), tail_shortfall(s, 0.999, o), tail_shortfall_high(s, 0.999, o),
                  tail_return_level_low(s, 50, o), tail_return_level(s, 50, o), tail_return_level_high(s, 50, o),
                  tail_probability(s, 900, o), tail_return_period(s, 900, o)
                  """,
                  text + ", level=0.8, per_year=400",
                  quantile.map(Interval::low),
                  model.quantile(0.9999),
                  quantile.map(Interval::high),
                  shortfall.map(Interval::low),
                  model.shortfall(0.999),
                  shortfall.map(Interval::high),
                  level.map(Interval::low),
                  model.returnLevel(20_000),
                  level.map(Interval::high),
                  model.probability(900),
                  model.returnPeriod(900).stream().map(rows -> rows / 400).findAny());
              assertTable(
                  "* FROM tail_levels",
                  text + ", level=0.8, per_year=400, periods=1 50",
                  LevelRow.of(model, SERIES, new double[] {1, 50}, 400, 0.8),
                  r ->
                      List.of(
                          r.period(),
                          r.rows(),
                          r.level(),
                          r.interval().map(Interval::low),
                          r.interval().map(Interval::high),
                          r.observed()));
            });
  }

  @Test
  void theTableOfReturnLevelsCountsInYears() throws SQLException {
    byte[] sketch = Sketch.of(Draws.pareto(4000, 1.5, 1)).toBytes();
    assertThat(db.column("SELECT period FROM tail_levels(?, 'per_year=400')", (Object) sketch))
        .startsWith(0.005, 0.01, 0.02)
        .endsWith(200.0, 500.0, 1000.0);
    List<Map<String, Object>> rows =
        db.rows("SELECT * FROM tail_levels(?, 'per_year=400, periods=1 50')", (Object) sketch);
    assertThat(rows.get(0)).containsEntry("m", 400.0);
    assertThat((Double) rows.get(0).get("observed"))
        .isCloseTo((Double) rows.get(0).get("return_level"), withinPercentage(1e-6));
    assertThat(rows.get(1)).containsEntry("observed", null);
    assertThat(
            db.number(
                "SELECT tail_return_period(?, ?, 'per_year=400')",
                sketch,
                rows.get(1).get("return_level")))
        .isCloseTo(50, withinPercentage(1e-6));
  }

  @Test
  void theMaximumLikelihoodFitsWithAndWithoutAnAnswer() {
    double chosen = Peaks.autoThreshold(SERIES).orElseThrow();
    Map.of(
            "",
            Peaks.above(SERIES, chosen, Peaks.autoRunLength(SERIES, chosen)),
            "threshold=auto",
            Peaks.above(SERIES, chosen, 0),
            "threshold=9, r=auto",
            Peaks.above(SERIES, 9, Peaks.autoRunLength(SERIES, 9)),
            "r=0",
            Peaks.aboveQuantile(SERIES, 0.95, 0),
            "model=gpd, quantile=0.9, r=2",
            Peaks.aboveQuantile(SERIES, 0.9, 2),
            "threshold=300",
            Peaks.above(SERIES, 300, 0))
        .forEach(
            (text, peaks) -> {
              assertTable(
                  "* FROM tail_peaks",
                  text,
                  peaks.clusters(),
                  c -> List.of(c.firstRow(), c.lastRow(), c.peakRow(), c.peak()));
              assertTable(
                  "* FROM tail_gpd",
                  text,
                  List.of(GpdFit.of(peaks)),
                  f ->
                      List.of(
                          peaks.threshold(),
                          peaks.exceedances(),
                          peaks.clusters().size(),
                          f.scale(),
                          f.shape(),
                          f.scaleError(),
                          f.shapeError(),
                          f.logLikelihood(),
                          f.message(),
                          f.slope(),
                          f.slopeError(),
                          f.slopePValue(),
                          f.fitPValue()));
            });
    Map.of("model=gev", 1, "block=50", 50, "block=500", 500)
        .forEach(
            (text, block) ->
                assertTable(
                    "* FROM tail_gev",
                    text,
                    List.of(GevFit.of(SERIES, block)),
                    f ->
                        List.of(
                            f.blocks(),
                            f.location(),
                            f.scale(),
                            f.shape(),
                            f.locationError(),
                            f.scaleError(),
                            f.shapeError(),
                            f.logLikelihood(),
                            f.message(),
                            f.slope(),
                            f.slopeError(),
                            f.slopePValue(),
                            f.fitPValue())));
  }

  @Test
  void theComparisonOfModels() {
    Map.of(
            "x_min=3", ModelComparison.of(SERIES, OptionalDouble.of(3), Optional.empty()),
            "discrete=true", ModelComparison.of(SERIES, OptionalDouble.empty(), Optional.of(true)))
        .forEach(
            (text, rows) ->
                assertTable(
                    "UPPER(model), x_min, tail_rows, parameters IS NULL, log_likelihood, ratio, p_value, message FROM tail_models",
                    text,
                    rows,
                    r ->
                        List.of(
                            r.model().name(),
                            r.xMin(),
                            r.tailRows(),
                            r.parameters().isEmpty(),
                            r.logLikelihood(),
                            r.ratio(),
                            r.pValue(),
                            r.message())));
  }

  @Test
  void parametersHaveSixDigitsInAnyLocale() throws SQLException {
    Series values =
        Series.of(Arrays.stream(Draws.pareto(1000, 1, 3)).filter(x -> x < 50).toArray());
    Locale before = Locale.getDefault(Locale.Category.FORMAT);
    Locale.setDefault(Locale.Category.FORMAT, Locale.GERMANY);
    try {
      assertThat(
              (String)
                  db.value(
                      "SELECT parameters FROM tail_models(?) WHERE model = 'truncated_power'",
                      (Object) values.toBytes()))
          .matches("alpha=0\\.\\d{6}, lambda=\\d\\.\\d{5}e-02");
    } finally {
      Locale.setDefault(Locale.Category.FORMAT, before);
    }
  }

  @ParameterizedTest
  @EnumSource
  void realRowsInAnyOrderGiveJavasSketchAndEstimates(RealData data)
      throws IOException, SQLException {
    data.loadInto(db);
    double[] values = db.numbers("SELECT x FROM t WHERE x IS NOT NULL ORDER BY ts, seq");
    assertThat(values)
        .usingComparatorWithPrecision(1e-14 * Arrays.stream(values).max().orElseThrow())
        .containsExactly(data.series());
    Sketch sketch = Sketch.of(values);
    assertThat(
            db.row(
                    "SELECT tail_sketch(x ORDER BY ts, seq) s, tail_alpha(x ORDER BY ts, seq) a, tail_theta(x ORDER BY ts, seq) t FROM t")
                .values())
        .containsExactly(
            sketch.toBytes(),
            plain(TailIndex.alpha(sketch)),
            plain(ExtremalIndex.estimate(sketch, 0.95).map(ThetaEstimate::theta)));
  }

  private void assertRow(String calls, String options, Object... expected) {
    assertThat(
            rows(
                "SELECT " + calls + " FROM (SELECT CAST(? AS VARBINARY) s, CAST(? AS VARCHAR) o)",
                options))
        .as(options)
        .containsExactly(plain(Arrays.stream(expected)));
  }

  private <R> void assertTable(
      String query, String options, List<R> expected, Function<R, List<?>> columns) {
    assertThat(rows("SELECT " + query + "(?, ?)", options))
        .as(query + " with " + options)
        .isNotEmpty()
        .isEqualTo(expected.stream().map(row -> plain(columns.apply(row).stream())).toList());
  }

  private List<List<Object>> rows(String sql, String options) {
    try {
      return db.rows(sql, SERIES.toBytes(), options).stream()
          .map(row -> plain(row.values().stream()))
          .toList();
    } catch (SQLException e) {
      throw new AssertionError(sql + " with " + options, e);
    }
  }

  private static List<Object> plain(Stream<?> values) {
    return values.map(JavaAgreementTest::plain).toList();
  }

  /** Every number as a double, and null for none. */
  private static Object plain(Object value) {
    if (value instanceof OptionalDouble number) {
      return number.isPresent() ? number.getAsDouble() : null;
    }
    if (value instanceof Optional<?> optional) {
      return optional.orElse(null);
    }
    return value instanceof Number number ? (Object) number.doubleValue() : value;
  }
}
