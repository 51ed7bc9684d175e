package io.tailspec.sketch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.testing.Naive;
import io.tailspec.testing.Vectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The vectors came from a separate encoder that follows docs/format.md. They must never change. */
class FormatTest {
  private static final double[] SMALL = {2, 8, -1, 0, 4, 0.5, 16};
  private static final double[] LARGE =
      IntStream.rangeClosed(1, 1000).mapToDouble(i -> (i * 7919 % 1009 - 9) / 8.0).toArray();

  @Test
  void weWriteTheFrozenBytes() {
    assertThat(Sketch.of().toBytes()).isEqualTo(Vectors.read("empty"));
    assertThat(asVersion1(Sketch.of(SMALL)).toBytes()).isEqualTo(Vectors.read("sketch"));
    assertThat(Series.of(SMALL).toBytes()).isEqualTo(Vectors.read("series"));
    Sketch positioned =
        new PositionedSketchBuilder()
            .add(2, 2)
            .add(8, 3)
            .add(1, 4)
            .add(0, 5)
            .add(4, 6)
            .add(0.5, 9)
            .add(16, 10)
            .build();
    assertThat(positioned.toBytes()).isEqualTo(Vectors.read("positioned"));
  }

  @Test
  void weWriteTheFrozenBuckets() {
    // The sums of this one are not whole numbers, and their last bits are a writer's own.
    byte[] frozen = Vectors.read("buckets");
    byte[] ours = asVersion1(Sketch.of(LARGE)).toBytes();
    System.arraycopy(frozen, 21, ours, 21, 9 * Double.BYTES);
    assertThat(Vectors.reseal(ours)).isEqualTo(frozen);
  }

  @Test
  void theFrozenBytesOpenWhole() {
    assertThat(Sample.fromBytes(Vectors.read("empty")).count()).isZero();
    assertThat(((Series) Sample.fromBytes(Vectors.read("series"))).toArray()).isEqualTo(SMALL);
    Samples.assertIsSpectrumOf(Sample.fromBytes(Vectors.read("sketch")).spectrum(), SMALL);
    Sample buckets = Sample.fromBytes(Vectors.read("buckets"));
    Samples.assertIsSpectrumOf(buckets.spectrum(), LARGE);
    assertThat(buckets.shuffledSpectrum().y(3)).isCloseTo(Naive.shuffledY(LARGE, 3), within(1e-4));
    Sketch missing = new PositionedSketchBuilder().add(1, 1).add(64, 7).add(2, 8).build();
    Sketch whole =
        SketchMerger.anyOrder()
            .add(Sample.fromBytes(Vectors.read("positioned")))
            .add(missing)
            .build();
    Samples.assertIsSpectrumOf(whole.spectrum(), new double[] {1, 2, 8, 1, 0, 4, 64, 2, 0.5, 16});
  }

  @Test
  void readingAndWritingAgainChangesNoByte() {
    for (String name : Vectors.NAMES) {
      byte[] bytes = Vectors.read(name);
      for (int round = 0; round < 3; round++) {
        bytes = Sample.fromBytes(bytes).toBytes();
        assertThat(bytes).as(name).isEqualTo(Vectors.read(name));
      }
    }
  }

  @Test
  void weWriteTheFrozenBytesOfVersion2() {
    assertThat(Sketch.of(2, 8, -1, 0, -4, -8, -16).toBytes()).isEqualTo(Vectors.read("signed"));
    Sketch positioned =
        new PositionedSketchBuilder()
            .add(2, 2)
            .add(0, 3)
            .add(0, 4)
            .add(0, 5)
            .add(4, 6)
            .add(0.5, 9)
            .add(16, 10)
            .build();
    assertThat(positioned.weighted(0.25).toBytes()).isEqualTo(Vectors.read("weighted"));
    CountedSketchBuilder counts = new CountedSketchBuilder();
    IntStream.rangeClosed(1, 1000).forEach(i -> counts.add((i * 7919 % 1009 - 900) / 7.0, i % 4));
    assertThat(counts.build().toBytes()).isEqualTo(Vectors.read("counts"));
    Sketch blended =
        SketchMerger.anyOrder()
            .add(Sketch.of(4, 0.5, 2).weighted(2))
            .add(Sketch.of(2, 8, -4, -8))
            .build();
    assertThat(blended.toBytes()).isEqualTo(Vectors.read("blended"));
  }

  @Test
  void weWriteTheFrozenBytesOfVersion3() {
    double[] y = {1931, 1932, 0, -1, 0.25, 1e9, 1};
    assertThat(Series.of(SMALL).pairedWith(y).toBytes()).isEqualTo(Vectors.read("pairs"));
    Series pairs = (Series) Sample.fromBytes(Vectors.read("pairs"));
    assertThat(pairs.toArray()).isEqualTo(SMALL);
    assertThat(pairs.paired().orElseThrow().toArray()).isEqualTo(y);

    Sketch ranges =
        new CountedSketchBuilder()
            .addBucket(0, 0.5, 40)
            .addBucket(4, Double.POSITIVE_INFINITY, 2.5)
            .addBucket(2, 2, 2)
            .addBucket(Double.NEGATIVE_INFINITY, -1, 1)
            .addBucket(1.5, 1.5, 0.3)
            .add(-3, 1)
            .build();
    assertThat(ranges.toBytes()).isEqualTo(Vectors.read("ranges"));

    CountedSketchBuilder joined = new CountedSketchBuilder();
    IntStream.range(0, 1100)
        .forEach(i -> joined.addBucket(1 + i / 1024.0, 1 + (i + 1) / 1024.0, i % 5 + 0.5));
    assertThat(joined.build().toBytes()).isEqualTo(Vectors.read("joined"));
  }

  @Test
  void negativeValuesThatVersion1OnlyCountedLeaveAllOfThemUnknown() {
    Sketch merged =
        SketchMerger.inOrder()
            .add(Sample.fromBytes(Vectors.read("sketch")))
            .add(Sketch.of(-5, 32))
            .build();
    assertThat(merged.toBytes()[5]).isEqualTo((byte) 1);
    assertThat(merged.distribution().valueAt(6)).hasValue(0);
    assertThat(merged.distribution().valueAt(7)).isEmpty();
    Samples.assertIsSpectrumOf(
        SketchMerger.inOrder()
            .add(Sample.fromBytes(Vectors.read("sketch")))
            .add(Sketch.of(-5))
            .build()
            .spectrum(),
        new double[] {2, 8, -1, 0, 4, 0.5, 16, -5});
  }

  /** Forgets the negative values, which alone call for version 2. */
  private static Sketch asVersion1(Sketch sketch) {
    Histogram all = sketch.histogram();
    return Sketch.of(
        sketch.kind(),
        sketch.blocks(),
        new Histogram(all.negatives(), all.zeros(), all.positive(), BucketStore.EMPTY));
  }
}
