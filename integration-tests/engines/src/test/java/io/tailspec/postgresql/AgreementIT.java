package io.tailspec.postgresql;

import io.tailspec.simulate.Simulation;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Series;
import io.tailspec.sketch.Sketch;
import io.tailspec.testing.Draws;
import io.tailspec.testing.RealData;
import io.tailspec.testing.Vectors;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The port against Java, on data that reach its corners. */
class AgreementIT extends BesideH2 {
  private static final List<String> OPTIONS =
      List.of(
          "",
          "method=shuffled",
          "method=cutoff",
          "level=0.5, j1=2, j2=7",
          "method=cutoff, j1=3, weights=wls",
          "method=cutoff, p=0.1, b=2, level=0.999");

  static Stream<Named<double[]>> samples() {
    Simulation random = new Simulation(1);
    double[] pareto = Draws.pareto(3000, 1.5, 1);
    return Stream.of(
        Named.of("one row", new double[] {-0.0}),
        Named.of("31 rows", Arrays.copyOf(pareto, 31)),
        Named.of("32 rows", Arrays.copyOf(pareto, 32)),
        Named.of("201 rows", Arrays.copyOf(pareto, 201)),
        Named.of("many rows", Draws.pareto(65_001, 1.1, 2)),
        Named.of("clusters", draw(random.maxAutoregressive(1, 0.9), 9000)),
        Named.of("signed clusters", draw(random.autoregressive(random.studentT(2), 0.7), 9000)),
        Named.of("a late tail", draw(random.mixture(1), 20_000)),
        Named.of("a slow start", draw(random.lomax(3), 5000)),
        Named.of("a light tail", draw(random.normal(), 5000)),
        Named.of("uniform", draw(random.uniform(), 2000)),
        Named.of("hundreds of decades", Draws.pareto(3000, 0.02, 3)),
        changed("whole numbers and zeros", pareto, x -> Math.floor(x) - 1),
        changed("powers of two", pareto, x -> Math.scalb(1.0, Math.getExponent(x))),
        changed(
            "just under powers of two",
            pareto,
            x -> Math.nextDown(Math.scalb(1.0, Math.getExponent(x)))),
        changed("capped", pareto, x -> Math.min(x, 6)),
        changed("a cap that few reach", pareto, x -> Math.min(x, 70)),
        Named.of("a trend", IntStream.range(0, 3000).mapToDouble(i -> i + pareto[i]).toArray()),
        Named.of(
            "an outage",
            IntStream.range(0, 3000).mapToDouble(i -> i / 200 == 7 ? 0 : pareto[i]).toArray()),
        changed("an outlier", pareto, x -> x == pareto[2990] ? 1e300 : x),
        changed("tiny", pareto, x -> x * 1e-200),
        changed("huge", pareto, x -> x * 1e304),
        changed("up to the largest double", pareto, x -> Math.min(x * 1e306, Double.MAX_VALUE)),
        changed("both ends of the doubles", pareto, x -> x < 2 ? -Double.MAX_VALUE : x * 1e300),
        changed("subnormal", pareto, x -> x * 1e-312),
        changed("negative", pareto, x -> -x),
        changed("clusters below zero", draw(random.maxAutoregressive(2, 0.8), 3000), x -> x - 40),
        changed("small counts", pareto, x -> Math.min(5, Math.floor(1.2 * Math.log(x)))),
        changed("constant", pareto, x -> 7),
        Named.of("sorted stretches", Draws.sortedStretches(pareto, 200)),
        Named.of("sorted", Arrays.stream(pareto).sorted().toArray()));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aggregatesGiveTheSameBytes(double[] values) throws SQLException {
    load(values);
    assertSameRows(
        "SELECT tail_sketch(x ORDER BY i), tail_series(x ORDER BY i), tail_alpha(x ORDER BY i), tail_theta(x ORDER BY i) FROM t");
    // Pieces of uneven sizes, short and long, of which some are series.
    assertSameRows(
        """
                SELECT tail_merge(s ORDER BY part) FROM (
                  SELECT part, CASE WHEN MOD(part, 5) = 0 THEN tail_series(x ORDER BY i) ELSE tail_sketch(x ORDER BY i) END AS s
                  FROM (SELECT CAST(FLOOR(SQRT(i + 0.5) / 2) AS INTEGER) AS part, i, x FROM t) u GROUP BY part) parts
                                """);
    assertSameRows("SELECT tail_sketch_counts(x, MOD(i, 3) * 1000) FROM t WHERE i <= 5000");
    String blend =
        "SELECT tail_merge(tail_weight(s, POWER(0.5, part / 2))) AS s FROM (SELECT MOD(i / 150, 7) AS part, tail_sketch(x ORDER BY i) AS s FROM t GROUP BY MOD(i / 150, 7)) parts";
    assertSameRows(blend.replace("2)))", "2)) ORDER BY part)"));
    assertSameRows("SELECT tail_json(?)", h2.value(blend));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void answersAgree(double[] values) {
    assertAllAgree(Sketch.of(values).toBytes(), OPTIONS);
    assertLevelsAgree(Sketch.of(values).toBytes());
    if (values.length < 10_000) {
      byte[] series = Series.of(values).toBytes();
      assertAllAgree(series, OPTIONS.subList(0, 2));
      assertSameRows("SELECT * FROM tail_scaling(?)", (Object) series);
    }
  }

  @ParameterizedTest
  @EnumSource(RealData.class)
  @Tag("slow")
  void answersAgreeOnRealData(RealData data) throws IOException, SQLException {
    aggregatesGiveTheSameBytes(data.series());
    answersAgree(data.series());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "POWER(2, FLOOR(LN(x))), CASE WHEN x < 50 THEN POWER(2, FLOOR(LN(x)) + 1) END, 1",
        "LEAST(x, 30), CASE WHEN x < 30 THEN x END, 1",
        "x - 3, x - 3, (1 + MOD(i, 7)) / 8e0",
        "CASE WHEN x > 2 THEN FLOOR(x) - 4 END, FLOOR(x) - 3, 12345.678e0",
        "x * CAST(1e300 AS DOUBLE PRECISION), x * CAST(2e300 AS DOUBLE PRECISION), 0.001e0",
        "0, 1, 1"
      })
  void bucketsGiveTheSameBytesAndAnswers(String arguments) throws SQLException {
    load(Draws.pareto(2000, 1.5, 7));
    String whole = "SELECT tail_sketch_buckets(" + arguments + ") FROM t";
    byte[] buckets = h2.bytes(whole);
    assertSameRows(whole);
    assertAllAgree(buckets, OPTIONS.subList(0, 1));
    assertLevelsAgree(buckets);
    for (String name : List.of("ranges", "joined", "signed", "blended")) {
      assertSameRows(
          "SELECT s, tail_quantile_low(s, 0.7) FROM (SELECT tail_append(CAST(? AS BYTEA), CAST(? AS BYTEA)) AS s) k",
          buckets,
          Vectors.read(name));
    }
  }

  @Test
  void smallGroupsGetTheSameBytesAndStatuses() throws SQLException {
    load(draw(new Simulation(2).studentT(2), 30_000));
    assertSameRows(
        "SELECT s, tail_status(s), tail_alpha_of(s), tail_theta_low(s) FROM (SELECT tail_sketch(x + 1 ORDER BY i) AS s, MIN(i) AS g FROM t GROUP BY FLOOR(SQRT(i + 0.5) * 2)) k ORDER BY g");
  }

  @Test
  void positionedSketchesMergeExactlyAndAreReadAcrossGaps() throws SQLException {
    load(Draws.pareto(3000, 1.5, 4));
    List<Object> pieces =
        h2.column(
            "SELECT tail_sketch_at(x - 1.01, i + 4611686018427380000) FROM t GROUP BY MOD(i / 37, 3) ORDER BY MIN(i)");
    byte[] pooled = Sketch.of(Draws.pareto(100, 1.5, 5)).toBytes();
    assertAllAgree((byte[]) pieces.get(0), OPTIONS);
    for (Object third : List.of(pieces.get(1), pooled, Vectors.read("empty"))) {
      assertSameRows(
          "SELECT tail_json(tail_merge(s ORDER BY k)) FROM (VALUES (1, ?), (2, ?), (3, ?)) v (k, s)"
              .replace("?", "CAST(? AS BYTEA)"),
          pieces.get(2),
          pieces.get(0),
          third);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        " Method = CUTOFF ,, J1=+2e0 ",
        "metod=auto",
        "cutoff",
        "p=0.1",
        "method=best",
        "method=cutoff, weights=x",
        "method=cutoff, b=0",
        "method=cutoff, k2=1",
        "method=cutoff, n_out=5",
        "level=NaN",
        "level=",
        "j1=2.5",
        "j1=1e999999999",
        "j1=63",
        "j1=5, j2=5",
        "j2=1",
        "j1=1, j1=2",
        "j1=40",
        "'); DROP TABLE t; --%s"
      })
  void optionsAreReadAndRefusedAlike(String options) {
    assertSame(
        "SELECT * FROM tail_fit(?, ?)", Sketch.of(Draws.pareto(500, 1.5, 1)).toBytes(), options);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "method=scaling, points=7",
        "branch=finite_variance, demean=false",
        "points=2",
        "demean=1",
        "method=hill"
      })
  void scalingOptionsAreReadAndRefusedAlike(String options) {
    assertSame(
        "SELECT * FROM tail_scaling(?, ?)",
        Series.of(Draws.pareto(500, 1.5, 1)).toBytes(),
        options);
  }

  private static void assertAllAgree(byte[] sample, List<String> options) {
    for (String option : options) {
      assertSameRows("SELECT * FROM tail_fit(?, ?)", sample, option);
      assertSameRows("SELECT * FROM tail_spectrum(?, ?)", sample, option);
    }
    assertSameRows("SELECT tail_json(?)", (Object) sample);
    assertSameRows("SELECT * FROM tail_levels(?, 'periods=1 30 1500 1e4 1e15')", (Object) sample);
  }

  private static void assertLevelsAgree(byte[] sample) {
    double maximum = Sample.fromBytes(sample).distribution().valueAt(0).orElse(0);
    for (String options :
        List.of(
            "model=empirical",
            "bound=" + (maximum < 0 ? 0 : 1.5 * maximum),
            "model=power, bound=" + 3 * Math.abs(maximum))) {
      assertSame(
          """
          SELECT tail_quantile(s, 0.9999, o), tail_shortfall(s, 0.993, o), tail_shortfall_low(s, 0.993, o),
            tail_return_level_high(s, 1e5, o), tail_probability(s, 9, o)
          FROM (SELECT CAST(? AS BYTEA) AS s, CAST(? AS VARCHAR) AS o) k
          """,
          sample,
          options);
    }
    assertSameRows(
        "SELECT * FROM tail_quantiles(?, 'probabilities=0.001 0.9 0.9999')", (Object) sample);
    assertSameRows(
        "SELECT * FROM tail_change(?, ?)", sample, Sketch.of(Draws.pareto(2000, 1.5, 9)).toBytes());
    assertSameRows(
        "SELECT * FROM tail_levels(?, 'model=power, level=0.8, periods=30 1e4 1e15')",
        (Object) sample);
    assertSameRows(
        """
        SELECT tail_quantile(s, 1e-300), tail_quantile_low(s, 0.001), tail_shortfall_low(s, 0.5), tail_shortfall_high(s, 0.9999),
          tail_shortfall_high(s, 0.99, 'model=power'), tail_probability(s, 3), tail_probability_low(s, 3),
          tail_probability_high(s, 1e4), tail_return_period(s, tail_quantile(s, 0.9999))
        FROM (SELECT CAST(? AS BYTEA) AS s) k
        """,
        (Object) sample);
  }

  private static double[] draw(DoubleSupplier process, int rows) {
    return DoubleStream.generate(process).limit(rows).toArray();
  }

  private static Named<double[]> changed(String name, double[] values, DoubleUnaryOperator change) {
    return Named.of(name, Arrays.stream(values).map(change).toArray());
  }

  @Test
  @Tag("slow")
  void blendsOfBlendsAndOfCountsHaveTheSameBytesAndAnswers() throws SQLException {
    String update =
        "SELECT tail_merge(s) FROM (VALUES (tail_weight(CAST(? AS BYTEA), CAST(? AS DOUBLE PRECISION))), (CAST(? AS BYTEA))) v (s)";
    byte[] state = Vectors.read("buckets");
    for (int day = 1; day <= 12; day++) {
      double[] values =
          Arrays.stream(Draws.pareto(300 * day, 1.5, day)).map(x -> x - 1.2).toArray();
      Object[] arguments = {state, day == 4 ? 1e-200 : 0.7, Sketch.of(values).toBytes()};
      assertSameRows(update, arguments);
      state = h2.bytes(update, arguments);
    }
    assertAllAgree(state, OPTIONS);
    assertLevelsAgree(state);
    for (String name : List.of("counts", "blended", "weighted")) {
      assertSameRows(update, state, 1.0, Vectors.read(name));
    }
    assertAllAgree(h2.bytes(update, state, 0.1, Vectors.read("counts")), OPTIONS);
    assertAllAgree(Vectors.read("counts"), OPTIONS);
    for (double alpha : new double[] {0.3, 1.2, 1.5}) {
      assertSameRows(
          "SELECT tail_compare(?, ?)", state, Sketch.of(Draws.pareto(9000, alpha, 1)).toBytes());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tail_json(tail_sketch_at(x - 1.5, i))",
        "tail_json(tail_sketch_at(FLOOR(x) - 1, i + i / 100 + 4611686018427380000))",
        "tail_json(tail_sketch_at(x, MOD(i * 7919, 5003) + 1))",
        "tail_sketch_at(x, LEAST(i, 4999))",
        "tail_sketch_at(x, i - 1)",
        "tail_sketch_at(x, NULLIF(i, 7))",
        "tail_sketch_counts(x, 3 - i)",
        "tail_sketch_counts(x, 1.5)",
        "tail_sketch_counts(x, 9000000000)",
        "tail_sketch_counts(x, 0)",
        "tail_sketch_counts(x, NULLIF(i, 7))",
        "tail_sketch_buckets(x, 2, 1)",
        "tail_sketch_buckets(0, x, 1e13)",
        "tail_sketch_buckets(NULLIF(x, x), NULLIF(x, x), 1)",
        "tail_weight(tail_sketch(x), CAST('NaN' AS DOUBLE PRECISION))",
        "tail_quantile(tail_sketch(x), 0.5, 'model=auto, j1=2')",
        "tail_quantile(tail_sketch(x), 0.5, 'block=2')",
        "tail_quantile(tail_sketch(x), 0.5, 'years=2')",
        "tail_quantile(tail_sketch(x), 0.5, 'bound=2')",
        "tail_quantile(tail_sketch(x), 0.5, 'bound=1e101')",
        "tail_quantile(tail_sketch(x), 0.5, 'model=empirical, r=2')",
        "tail_quantile_high(tail_sketch(CASE WHEN i = 7 THEN 0 ELSE -x END), 0.99999, 'bound=0')",
        "tail_quantile(tail_sketch(1e9 + LN(x)), 0.5)",
        "tail_quantile_low(tail_sketch(-x), 0.98)",
        "tail_return_level(tail_sketch(x), 0.5, 'per_year=1')"
      })
  void pairsAndLevelsAreReadAndRefusedAlike(String call) throws SQLException {
    load(Draws.pareto(5000, 1.5, 6));
    assertSame("SELECT " + call + " FROM t");
  }
}
