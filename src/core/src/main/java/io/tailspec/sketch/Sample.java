package io.tailspec.sketch;

/**
 * A {@link Sketch} or a {@link Series}: the argument {@code s} of the SQL functions. Both are
 * immutable.
 */
public sealed interface Sample permits Sketch, Series {
  /**
   * Deserializes a sketch or a series that this release or any earlier one wrote.
   *
   * @param bytes the result of {@link #toBytes}, or of a SQL function such as {@code tail_sketch}
   * @return a {@link Sketch} or a {@link Series}, whichever the bytes hold
   * @throws IllegalArgumentException if the bytes are not Tailspec's, are damaged, or are from a
   *     newer release; the message says which
   */
  static Sample fromBytes(byte[] bytes) {
    Envelope envelope = Envelope.open(bytes);
    return envelope.kind() == Kind.SERIES || envelope.kind() == Kind.PAIRS
        ? SeriesCodec.read(envelope)
        : SketchCodec.read(envelope);
  }

  /** {@return the number of rows; after a merge of unequal weights, the effective sample size} */
  long count();

  /**
   * {@return whether the rows have an order, which those of a {@link CountedSketchBuilder} do not}
   */
  default boolean isOrdered() {
    return true;
  }

  /**
   * {@return the max-spectrum of the rows in their order, or the shuffled spectrum if they have
   * none}
   */
  Spectrum spectrum();

  /**
   * Computes the expected max-spectrum under random permutation of the rows. The i-th largest of n
   * values is the maximum of a random block of m rows with probability C(n − i, m − 1) / C(n, m),
   * so nothing is resampled. The result is exact for a series, and has the histogram's resolution
   * for a sketch.
   *
   * @return the spectrum, without the scales at which a permutation is expected to have half a
   *     block or more with no positive value
   */
  Spectrum shuffledSpectrum();

  /** {@return the empirical distribution of the values} */
  Distribution distribution();

  /** {@return this sketch, or the sketch of this series} */
  Sketch toSketch();

  /** {@return the serialized form, which {@link #fromBytes} and the SQL functions read} */
  byte[] toBytes();

  /**
   * {@return a JSON object with the kind, the row count and both spectra, and a sketch's runs and
   * histogram}
   */
  String toJson();
}
