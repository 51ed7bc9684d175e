package io.tailspec.sql.entries;

import io.tailspec.alpha.TailIndex;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.SeriesBuilder;
import io.tailspec.sketch.SketchBuilder;
import io.tailspec.sketch.SpectrumBuilder;
import io.tailspec.sketch.internal.LargestValues;
import io.tailspec.sketch.internal.SketchAccess;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.theta.ExtremalIndex;
import io.tailspec.theta.ThetaEstimate;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/**
 * A state that takes values in time order.
 *
 * @param many takes an array and how many of its first values to use
 * @param answer the aggregate's result, from this state or from a merge of such states
 */
record ValueSink(
    DoubleConsumer one,
    ObjIntConsumer<double[]> many,
    Keeps keeps,
    Supplier<Sample> state,
    Function<Sample, Cell> answer) {
  /** The most heap that a state takes for its spectrum and its largest values. */
  static final long SPECTRUM_BYTES = 4 << 10;

  /** The same with a histogram, of both signs. */
  static final long HISTOGRAM_BYTES = 48 << 10;

  /** What the state has of the values. */
  enum Keeps {
    LARGEST,
    HISTOGRAM,
    VALUES
  }

  long retainedBytes(long rows) {
    return switch (keeps) {
      case LARGEST -> SPECTRUM_BYTES;
      case HISTOGRAM -> HISTOGRAM_BYTES;
      case VALUES -> 2 * Double.BYTES * rows;
    };
  }

  boolean keepsValues() {
    return keeps == Keeps.VALUES;
  }

  static ValueSink alpha() {
    SpectrumBuilder state = new SpectrumBuilder();
    LargestValues largest = new LargestValues();
    return new ValueSink(
        value -> {
          state.add(value);
          largest.add(value);
        },
        (values, length) -> {
          state.addAll(values, 0, length);
          for (int i = 0; i < length; i++) {
            largest.add(values[i]);
          }
        },
        Keeps.LARGEST,
        () -> SketchAccess.get().forAlpha(state, largest),
        sample -> Cell.of(TailIndex.alpha(sample)));
  }

  static ValueSink theta() {
    return sketching(
        sample ->
            ThetaFunctions.part(
                ExtremalIndex.estimate(sample, ThetaFunctions.LEVEL), ThetaEstimate::theta));
  }

  static ValueSink sketch() {
    return sketching(ValueSink::bytes);
  }

  private static ValueSink sketching(Function<Sample, Cell> answer) {
    SketchBuilder state = new SketchBuilder();
    return new ValueSink(
        state::add,
        (values, length) -> state.addAll(values, 0, length),
        Keeps.HISTOGRAM,
        state::build,
        answer);
  }

  static ValueSink series() {
    SeriesBuilder state = new SeriesBuilder();
    return new ValueSink(
        state::add,
        (values, length) -> state.addAll(values, 0, length),
        Keeps.VALUES,
        state::build,
        ValueSink::bytes);
  }

  static Cell bytes(Sample sample) {
    return new Cell.Bytes(sample.toBytes());
  }
}
