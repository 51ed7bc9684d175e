package io.tailspec.accuracy;

import io.tailspec.risk.TailRisk;
import io.tailspec.sketch.Sketch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.datasketches.req.ReqSketch;

/** High quantiles of a million rows, from our sketch and from Apache DataSketches' REQ sketch. */
public final class ReqStudy {
  private static final int ROWS = 1_000_000;
  private static final int SEEDS = 20;
  private static final double INSIDE = 1e-4;
  private static final double BEYOND = 1e-8;

  private ReqStudy() {}

  /** With its default size, and accurate at the high ranks. */
  public static ReqSketch req(double[] values) {
    ReqSketch sketch = ReqSketch.builder().setK(12).setHighRankAccuracy(true).build();
    for (double value : values) {
      sketch.update((float) value);
    }
    return sketch;
  }

  /** Each cell has the medians over the seeds, ours first. The last row has their medians. */
  public static void print() {
    System.out.println(
        "\n| process | bytes | 99.99%, against the rows' own | against the true one | 99.999999%, against the true one |\n|---|---|---|---|---|");
    List<double[]> medians = new ArrayList<>();
    for (KnownTail tail : KnownTail.SUITE) {
      medians.add(
          medians(IntStream.range(0, SEEDS).mapToObj(seed -> measure(tail, seed)).toList()));
      print(tail.label(), medians.get(medians.size() - 1));
    }
    print("median", medians(medians));
  }

  private static double[] measure(KnownTail tail, int seed) {
    double[] values = tail.draw(ROWS, seed);
    Sketch ours = Sketch.of(values);
    ReqSketch theirs = req(values);
    TailRisk risk = TailRisk.of(ours);
    Arrays.sort(values);
    double own = values[(int) Math.round(ROWS * (1 - INSIDE)) - 1];
    double inside = risk.quantile(1 - INSIDE).orElseThrow();
    return new double[] {
      ours.toBytes().length,
      theirs.toByteArray().length,
      error(inside, own),
      error(theirs.getQuantile(1 - INSIDE), own),
      error(inside, tail.level().applyAsDouble(INSIDE)),
      error(theirs.getQuantile(1 - INSIDE), tail.level().applyAsDouble(INSIDE)),
      error(risk.quantile(1 - BEYOND).orElseThrow(), tail.level().applyAsDouble(BEYOND)),
      error(theirs.getMaxItem(), tail.level().applyAsDouble(BEYOND))
    };
  }

  private static double error(double found, double right) {
    return 100 * Math.abs(found / right - 1);
  }

  private static double[] medians(List<double[]> rows) {
    return IntStream.range(0, rows.get(0).length)
        .mapToDouble(
            i ->
                new DescriptiveStatistics(rows.stream().mapToDouble(row -> row[i]).toArray())
                    .getPercentile(50))
        .toArray();
  }

  private static void print(String label, double[] row) {
    System.out.printf(
        "| %s | %,.0f; %,.0f | %.2f%%; %.2f%% | %.1f%%; %.1f%% | %.0f%%; %.0f%% |%n",
        label, row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7]);
  }
}
