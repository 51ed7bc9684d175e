package io.tailspec.sketch;

import io.tailspec.sketch.internal.Bucket;
import io.tailspec.sketch.internal.BucketEdges;
import io.tailspec.sketch.internal.DistinctValues;
import io.tailspec.sketch.internal.LargestValues;
import io.tailspec.sketch.internal.PartialMerge;
import io.tailspec.sketch.internal.SignedSpectrum;
import io.tailspec.sketch.internal.SketchAccess;
import io.tailspec.sketch.internal.SketchParts;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** This package's implementation of {@link SketchAccess}. */
final class Internals extends SketchAccess {
  private static final int MIN_DISTINCT = 4;

  @Override
  public PartialMerge newPartialMerge() {
    return new PartialMergeState();
  }

  @Override
  public SketchParts newSketchParts() {
    return new SketchAssembler();
  }

  @Override
  public long retainedBytes(PositionedSketchBuilder builder) {
    return builder.retainedBytes();
  }

  @Override
  public Sketch forAlpha(SpectrumBuilder rows, LargestValues largest) {
    Histogram top = new Histogram(0, 0, BucketStore.exact(largest.descending()), BucketStore.EMPTY);
    return Sketch.of(Kind.POOLED, rows.state(), top);
  }

  @Override
  public DistinctValues distinctValues(Distribution values, long rows) {
    DistinctValues distinct = new DistinctValues();
    for (int entry = 0; entry < values.entries(); entry++) {
      double value = values.value(entry);
      double last = entry == 0 ? Double.NaN : distinct.value(distinct.size() - 1);
      boolean isFirstBucket = entry > 0 && values.isBucket(entry) && !values.isBucket(entry - 1);
      if (value == last || (isFirstBucket && DistinctValues.isRounded(last, value))) {
        distinct.addTies(values.rows(entry));
      } else if (distinct.above(distinct.size()) < rows || distinct.size() < MIN_DISTINCT) {
        distinct.add(value, values.rows(entry));
      } else {
        break;
      }
    }
    return distinct;
  }

  @Override
  public Optional<Bucket> bucketAt(Distribution values, long rank) {
    return values.bucketAt(rank);
  }

  @Override
  public Optional<BucketEdges> edges(Distribution values) {
    return values.edges();
  }

  @Override
  public Optional<SignedSpectrum> signedSpectrum(Spectrum spectrum, Distribution values) {
    if (!values.isSigned()) {
      return Optional.empty();
    }
    double origin =
        IntStream.range(0, values.entries())
            .filter(entry -> values.value(entry) != 0)
            .mapToDouble(values::log)
            .min()
            .orElseThrow();
    ShuffledSpectrum shuffled = new ShuffledSpectrum(values.count());
    for (int entry = 0; entry < values.entries(); entry++) {
      shuffled.add(
          Math.signum(values.value(entry)) * (values.log(entry) - origin), values.rows(entry));
    }
    double[] y = new double[spectrum.lastScale() + 1];
    Arrays.setAll(y, scale -> spectrum.signedY(scale, origin));
    return Optional.of(new SignedSpectrum(y, shuffled.meanLogs()));
  }
}
