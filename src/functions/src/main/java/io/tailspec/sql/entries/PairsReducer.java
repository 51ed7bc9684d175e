package io.tailspec.sql.entries;

import io.tailspec.sketch.Series;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.Reducer;
import io.tailspec.sql.order.LongColumn;
import io.tailspec.sql.order.RowOrder;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Keeps two numbers of each row, and gives them as a series of pairs in the order of the keys. */
final class PairsReducer implements Reducer {
  private static final int VALUES = 2;

  /** Each row's x, and then its y. */
  private final LongColumn numbers = new LongColumn();

  private int rows;
  private @Nullable RowOrder order;

  @Override
  public boolean skips(Arguments row) {
    return row.isNull(1);
  }

  @Override
  public void add(Arguments row) {
    double x = row.finite(0);
    double y = row.finite(1);
    if (row.size() > VALUES) {
      if (order == null) {
        order = new RowOrder(row, VALUES);
      }
      order.add(row);
    }
    numbers.add(Double.doubleToRawLongBits(x));
    numbers.add(Double.doubleToRawLongBits(y));
    rows++;
  }

  @Override
  public Cell result() {
    IntUnaryOperator row = order == null ? IntUnaryOperator.identity() : order.all().row();
    return ValueSink.bytes(Series.of(column(row, 0)).pairedWith(column(row, 1)));
  }

  @Override
  public long retainedBytes() {
    return numbers.retainedBytes() + RowOrder.retainedBytes(order);
  }

  @Override
  public void compact() {
    // Every row is needed.
  }

  @Override
  public boolean keepsRows() {
    return true;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    RowOrder.write(order, out);
    numbers.write(out);
  }

  @Override
  public void absorb(ByteBuffer in) {
    order = RowOrder.absorb(order, in);
    int more = in.getInt();
    for (int i = 0; i < more; i++) {
      numbers.add(in.getLong());
    }
    rows += more / VALUES;
  }

  private double[] column(IntUnaryOperator row, int column) {
    double[] values = new double[rows];
    Arrays.setAll(
        values, i -> Double.longBitsToDouble(numbers.get(VALUES * row.applyAsInt(i) + column)));
    return values;
  }
}
