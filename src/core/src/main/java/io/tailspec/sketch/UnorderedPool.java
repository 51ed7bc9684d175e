package io.tailspec.sketch;

import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The pooled merge whose result does not depend on the order of the pieces.
 *
 * <p>The unpaired blocks are kept until the result is asked for. Those of one size are then sorted,
 * to remove the order of arrival, and permuted pseudo-randomly, since pairing neighbours in rank
 * would flatten the spectrum. The pairing depends on ranks alone, so it survives a change of units
 * and rounding in the last bit.
 */
final class UnorderedPool {
  // Park and Miller's generator, which 64-bit SQL arithmetic can run too.
  private static final long MULTIPLIER = 48_271;
  private static final long MODULUS = Integer.MAX_VALUE;

  private final List<Scale> scales = new ArrayList<>();
  private long count;
  private int pieces;
  private int nonPositiveScales;
  private int scalesWithoutSum;
  private Monotonicity monotonicity = Monotonicity.CONSTANT;
  private boolean allHaveOwnMonotonicity = true;
  private double leastBoundaryValue = Double.POSITIVE_INFINITY;
  private double greatestBoundaryValue = Double.NEGATIVE_INFINITY;
  private BlockState latest = BlockState.EMPTY;

  private static final class Scale {
    // Exact, because a floating-point sum depends on the order of its terms.
    BigDecimal logSum = BigDecimal.ZERO;
    double deficit;
    double[] unpaired = new double[4];
    int size;

    void hold(double maximum) {
      if (size == unpaired.length) {
        unpaired = Arrays.copyOf(unpaired, 2 * size);
      }
      unpaired[size++] = maximum;
    }
  }

  /** Takes a piece that is one run from row 0. */
  void add(BlockState piece) {
    grow(piece.count());
    pieces++;
    latest = piece;
    nonPositiveScales = Math.max(nonPositiveScales, piece.sums().nonPositiveScales());
    scalesWithoutSum = Math.max(scalesWithoutSum, piece.sums().scalesWithoutSum());
    for (int j = scalesWithoutSum + 1; j <= Spectrum.scalesOf(piece.count()); j++) {
      Scale scale = scales.get(j);
      scale.deficit += piece.sums().deficit(j);
      scale.logSum = scale.logSum.add(new BigDecimal(piece.sums().logSum(j)));
    }
    Run run = piece.runs().get(0);
    int[] unpairedScales = run.scales();
    for (int block = 0; block < unpairedScales.length; block++) {
      scales.get(unpairedScales[block]).hold(run.maximum(block));
    }
    monotonicity = monotonicity.plus(piece.monotonicity());
    allHaveOwnMonotonicity &= piece.hasOwnMonotonicity();
    leastBoundaryValue = Math.min(leastBoundaryValue, Math.min(run.first(), run.last()));
    greatestBoundaryValue = Math.max(greatestBoundaryValue, Math.max(run.first(), run.last()));
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(pieces);
    if (pieces <= 1) {
      SketchCodec.writePiece(PartialMergeState.withoutHistogram(Kind.POOLED, latest), out);
      return;
    }
    out.writeLong(count);
    out.writeByte(nonPositiveScales);
    out.writeByte(scalesWithoutSum);
    out.writeByte(monotonicity.bits());
    out.writeBoolean(allHaveOwnMonotonicity);
    out.writeDouble(leastBoundaryValue);
    out.writeDouble(greatestBoundaryValue);
    for (Scale scale : scales) {
      byte[] digits = scale.logSum.unscaledValue().toByteArray();
      out.writeInt(digits.length);
      out.write(digits);
      out.writeInt(scale.logSum.scale());
      out.writeDouble(scale.deficit);
      out.writeInt(scale.size);
      for (int block = 0; block < scale.size; block++) {
        out.writeDouble(scale.unpaired[block]);
      }
    }
  }

  /** Takes the pieces of a written pool. */
  void absorb(ByteBuffer in) {
    int theirPieces = in.getInt();
    if (theirPieces <= 1) {
      BlockState only = SketchCodec.readPiece(in).blocks();
      if (theirPieces == 1) {
        add(only);
      }
      return;
    }
    long rows = in.getLong();
    grow(rows);
    pieces += theirPieces;
    nonPositiveScales = Math.max(nonPositiveScales, in.get());
    scalesWithoutSum = Math.max(scalesWithoutSum, in.get());
    monotonicity = monotonicity.plus(Monotonicity.ofBits(in.get()));
    allHaveOwnMonotonicity &= in.get() != 0;
    leastBoundaryValue = Math.min(leastBoundaryValue, in.getDouble());
    greatestBoundaryValue = Math.max(greatestBoundaryValue, in.getDouble());
    for (Scale scale : scales.subList(0, Spectrum.scalesOf(rows) + 1)) {
      byte[] digits = new byte[in.getInt()];
      in.get(digits);
      scale.logSum = scale.logSum.add(new BigDecimal(new BigInteger(digits), in.getInt()));
      scale.deficit += in.getDouble();
      for (int left = in.getInt(); left > 0; left--) {
        scale.hold(in.getDouble());
      }
    }
  }

  long retainedBytes() {
    return scales.stream().mapToLong(scale -> 256 + 8L * scale.unpaired.length).sum();
  }

  BlockState state() {
    if (pieces <= 1) {
      return latest;
    }
    double[] logSums = scales.stream().skip(1).mapToDouble(s -> s.logSum.doubleValue()).toArray();
    ScaleSums sums =
        new ScaleSums(
            scalesWithoutSum,
            logSums,
            scales.stream().skip(1).limit(nonPositiveScales).mapToDouble(s -> s.deficit).toArray());
    double[] maxima = new double[Long.bitCount(count)];
    int unfilled = maxima.length;
    long random = count % (MODULUS - 1) + 1;
    double[] carries = {};
    for (int j = 0; j < scales.size(); j++) {
      Scale scale = scales.get(j);
      double[] blocks = Arrays.copyOf(scale.unpaired, scale.size + carries.length);
      System.arraycopy(carries, 0, blocks, scale.size, carries.length);
      Arrays.sort(blocks);
      random = shuffle(blocks, random);
      carries = new double[blocks.length / 2];
      for (int pair = 0; pair < carries.length; pair++) {
        carries[pair] = Math.max(blocks[2 * pair], blocks[2 * pair + 1]);
        sums.record(j + 1, carries[pair]);
      }
      if (blocks.length % 2 == 1) {
        maxima[--unfilled] = blocks[blocks.length - 1];
      }
    }
    // Pieces in no order may rise or fall at their boundaries, unless all values there are equal.
    Monotonicity overall =
        allHaveOwnMonotonicity || leastBoundaryValue == greatestBoundaryValue
            ? monotonicity
            : Monotonicity.MIXED;
    return new BlockState(
        count,
        List.of(new Run(0, count, leastBoundaryValue, greatestBoundaryValue, maxima)),
        sums,
        overall);
  }

  private void grow(long rows) {
    count += rows;
    while (scales.size() <= Spectrum.scalesOf(count)) {
      scales.add(new Scale());
    }
  }

  private static long shuffle(double[] blocks, long random) {
    for (int i = blocks.length - 1; i > 0; i--) {
      random = random * MULTIPLIER % MODULUS;
      int other = (int) (random % (i + 1));
      double held = blocks[i];
      blocks[i] = blocks[other];
      blocks[other] = held;
    }
    return random;
  }
}
