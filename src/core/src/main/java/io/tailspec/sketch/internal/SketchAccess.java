package io.tailspec.sketch.internal;

import static java.util.Objects.requireNonNull;

import io.tailspec.sketch.Distribution;
import io.tailspec.sketch.PositionedSketchBuilder;
import io.tailspec.sketch.Sketch;
import io.tailspec.sketch.Spectrum;
import io.tailspec.sketch.SpectrumBuilder;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The way into a sketch's package-private representation, as the JDK's {@code SharedSecrets} is
 * into its own. Public methods on the promised classes would have to stay for good.
 */
public abstract class SketchAccess {
  private static volatile @Nullable SketchAccess instance;

  /** Called once, when {@link Sketch} is initialized. */
  public static void register(SketchAccess access) {
    instance = access;
  }

  public static SketchAccess get() {
    if (instance == null) {
      var unused = Sketch.of(); // Initializes the class.
    }
    return requireNonNull(instance);
  }

  public abstract PartialMerge newPartialMerge();

  public abstract SketchParts newSketchParts();

  /** An estimate of the heap that a builder takes, which grows with the gaps in its positions. */
  public abstract long retainedBytes(PositionedSketchBuilder builder);

  /** A sketch that is good only for the default α, and for merging with others like it. */
  public abstract Sketch forAlpha(SpectrumBuilder rows, LargestValues largest);

  /** From the largest value down, until they hold so many rows and are four or more. */
  public abstract DistinctValues distinctValues(Distribution values, long rows);

  /** Empty where the value of the rank is known exactly, or not at all. */
  public abstract Optional<Bucket> bucketAt(Distribution values, long rank);

  /** Empty unless some rows were interpolated within buckets that the user gave. */
  public abstract Optional<BucketEdges> edges(Distribution values);

  /** Of one sample's spectrum and values; empty unless negative values are known. */
  public abstract Optional<SignedSpectrum> signedSpectrum(Spectrum spectrum, Distribution values);
}
