package io.tailspec.sql;

import io.tailspec.alpha.TailIndex;
import io.tailspec.sketch.SeriesBuilder;
import io.tailspec.sketch.SketchBuilder;
import io.tailspec.sketch.SpectrumBuilder;
import java.util.function.DoubleConsumer;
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

  static ValueSink sketch() {
    SketchBuilder state = new SketchBuilder();
    return new ValueSink(
        state::add,
        (values, length) -> state.addAll(values, 0, length),
        () -> new Cell.Bytes(state.build().toBytes()));
  }

  static ValueSink series() {
    SeriesBuilder state = new SeriesBuilder();
    return new ValueSink(
        state::add,
        (values, length) -> state.addAll(values, 0, length),
        () -> new Cell.Bytes(state.build().toBytes()));
  }
}
