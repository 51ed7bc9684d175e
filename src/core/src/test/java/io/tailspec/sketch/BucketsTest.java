package io.tailspec.sketch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailspec.alpha.AlphaOptions;
import io.tailspec.alpha.Status;
import io.tailspec.alpha.TailIndex;
import io.tailspec.risk.Interval;
import io.tailspec.risk.TailModel;
import io.tailspec.risk.TailRisk;
import io.tailspec.testing.Draws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sketches of histograms, against the rows that were counted into them. */
class BucketsTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  /** Random edges, the last of them open, and from 2 to 3,000 of them. */
  private static Sketch histogram(double[] values, SplittableRandom random) {
    double step = Math.exp(random.nextDouble(-7, 1));
    double origin = random.nextDouble();
    double timeOut = random.nextDouble(3, 200);
    CountedSketchBuilder sketch = new CountedSketchBuilder();
    for (double x : values) {
      double low = origin + step * (Math.ceil((x - origin) / step) - 1);
      sketch.addBucket(Math.min(low, timeOut), low >= timeOut ? OPEN : low + step, 1);
    }
    return sketch.build();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void anyMergeHasIntervalsThatHoldTheRowsOwnQuantilesAndShares(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] all = Draws.map(Draws.pareto(12_000, 1.2, seed), x -> x - seed % 3);
    List<Sketch> parts = new ArrayList<>();
    for (int part = 0; part < 4; part++) {
      double[] own = Arrays.copyOfRange(all, 3000 * part, 3000 * (part + 1));
      parts.add(part == seed % 6 ? Sketch.of(own) : histogram(own, random));
    }
    Sketch merged = merge(parts);
    TailModel model = TailRisk.of(Sample.fromBytes(merged.toBytes()));
    Arrays.sort(all);

    assertThat(merged.count()).isEqualTo(all.length);
    for (double p : new double[] {0.01, 0.3, 0.5, 0.9, 0.99, 0.998}) {
      double own = all[(int) (p * all.length)];
      Interval quantile = model.quantileInterval(p, 0.95).orElseThrow();
      Interval share = model.probabilityInterval(own, 0.95).orElseThrow();
      assertThat(own).as("p = %s", p).isBetween(quantile.low(), quantile.high());
      assertThat(1 - p).isBetween(share.low(), share.high());
    }
    Sketch inPairs =
        merge(List.of(merge(List.of(parts.get(3), parts.get(1))), parts.get(2), parts.get(0)));
    assertThat(inPairs.toBytes()).isEqualTo(merged.toBytes());
  }

  @Test
  void theBytesDependOnTheBucketsAloneAndStaySmall() {
    double[] values = Draws.pareto(20_000, 1, 1);
    CountedSketchBuilder asDrawn = new CountedSketchBuilder();
    CountedSketchBuilder sorted = new CountedSketchBuilder();
    Arrays.stream(values).forEach(x -> asDrawn.addBucket(x, 1.01 * x, 1 / x));
    Arrays.stream(values).sorted().forEach(x -> sorted.addBucket(x, 1.01 * x, 1 / x));

    assertThat(asDrawn.build().toBytes())
        .isEqualTo(sorted.build().toBytes())
        .hasSizeLessThan(27_000);
    assertThat((double) asDrawn.build().count())
        .isCloseTo(Arrays.stream(values).map(x -> 1 / x).sum(), within(0.6));
  }

  @Test
  void aPowerLawIsInterpolatedAsOneAndCarriedIntoTheOpenBucket() {
    // A billion rows that exceed x with the probability x⁻², in decades.
    CountedSketchBuilder decades = new CountedSketchBuilder().addBucket(1000, OPEN, 1e3);
    DoubleStream.of(1, 10, 100)
        .forEach(low -> decades.addBucket(low, 10 * low, 0.99e9 / (low * low)));
    TailModel model = TailRisk.of(decades.build());

    assertThat(model.quantile(1 - 1 / 9e4)).hasValueCloseTo(300.0, withinPercentage(1));
    assertThat(model.quantile(1 - 1 / 9e6)).hasValueCloseTo(3000.0, withinPercentage(2));
    assertThat(model.quantileInterval(1 - 1 / 9e4, 0.95)).hasValue(new Interval(100, 1000));
    assertThat(model.quantileInterval(1 - 1 / 9e6, 0.95)).hasValue(new Interval(1000, OPEN));
    assertThat(TailIndex.fit(decades.build(), AlphaOptions.DEFAULTS).status())
        .isEqualTo(Status.COARSE);
  }

  @Test
  void wholeCountsOfExactValuesNeedNoNewVersion() {
    assertThat(new CountedSketchBuilder().addBucket(3, 3, 5).addBucket(1, 2, 0).build().toBytes())
        .isEqualTo(new CountedSketchBuilder().add(3, 5).build().toBytes());
  }

  @Test
  void weightsGiveTheEffectiveRowsAndTheWeightedShare() {
    Sketch low = new CountedSketchBuilder().addBucket(0, 1, 3000).build();
    Sketch high = new CountedSketchBuilder().addBucket(1, 2, 1000).build();
    Sketch both = merge(List.of(low.weighted(0.25), high));

    assertThat(both.count()).isEqualTo(Math.round(1750.0 * 1750 / (3000 / 16.0 + 1000)));
    assertThat(TailRisk.of(both).probability(1)).hasValueCloseTo(1000 / 1750.0, within(0.002));
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1, 1",
    "NaN, 1, 1",
    "-Infinity, Infinity, 1",
    "Infinity, Infinity, 1",
    "0, 1, -1",
    "0, 1, NaN",
    "0, 1, 2e13"
  })
  void aBadBucketIsRefusedAndChangesNothing(double low, double high, double count) {
    CountedSketchBuilder sketch = new CountedSketchBuilder().addBucket(0, 1, 2.5);
    byte[] before = sketch.build().toBytes();

    assertThatThrownBy(() -> sketch.addBucket(low, high, count))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(sketch.build().toBytes()).isEqualTo(before);
  }

  private static Sketch merge(List<Sketch> parts) {
    SketchMerger merger = SketchMerger.anyOrder();
    parts.forEach(merger::add);
    return merger.build();
  }
}
