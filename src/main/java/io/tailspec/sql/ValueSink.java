package io.tailspec.sql;

import io.tailspec.alpha.TailIndex;
import io.tailspec.sketch.SeriesBuilder;
import io.tailspec.sketch.Sketch;
import io.tailspec.sketch.SketchBuilder;
import io.tailspec.sketch.SpectrumBuilder;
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
 */
record ValueSink(DoubleConsumer one, ObjIntConsumer<double[]> many, Supplier<Cell> result) {
  static ValueSink alpha() {
    SpectrumBuilder state = new SpectrumBuilder();
    return new ValueSink(
        state::add,
        (values, length) -> state.addAll(values, 0, length),
        () -> Cell.of(TailIndex.alpha(state.build())));
  }

  static ValueSink theta() {
    return sketching(
        sketch ->
            ThetaFunctions.part(
                ExtremalIndex.estimate(sketch, ThetaFunctions.LEVEL), ThetaEstimate::theta));
  }

  static ValueSink sketch() {
    return sketching(sketch -> new Cell.Bytes(sketch.toBytes()));
  }

  private static ValueSink sketching(Function<Sketch, Cell> result) {
    SketchBuilder state = new SketchBuilder();
    return new ValueSink(
        state::add,
        (values, length) -> state.addAll(values, 0, length),
        () -> result.apply(state.build()));
  }

  static ValueSink series() {
    SeriesBuilder state = new SeriesBuilder();
    return new ValueSink(
        state::add,
        (values, length) -> state.addAll(values, 0, length),
        () -> new Cell.Bytes(state.build().toBytes()));
  }
}
