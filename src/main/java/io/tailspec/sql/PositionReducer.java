package io.tailspec.sql;

import io.tailspec.sketch.PositionedSketchBuilder;

/** Sketches values at their positions. Order keys would change nothing, and are ignored. */
final class PositionReducer implements Reducer {
  private final PositionedSketchBuilder sketch = new PositionedSketchBuilder();

  @Override
  public void add(Arguments row) {
    sketch.add(row.finite(0), row.whole(1));
  }

  @Override
  public Cell result() {
    return new Cell.Bytes(sketch.build().toBytes());
  }
}
