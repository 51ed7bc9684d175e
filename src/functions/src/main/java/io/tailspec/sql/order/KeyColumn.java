package io.tailspec.sql.order;

import static java.util.Objects.requireNonNull;

import io.tailspec.sql.catalogue.Wire;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One order key of a group's rows, all of one SQL type. Numbers and times take 8 bytes each for as
 * long as that is exact, and become {@link BigDecimal}s when one does not fit.
 */
final class KeyColumn {
  private static final long NANOS = 1_000_000_000;
  private static final int LONG_DIGITS = 19;

  /** The heap that a decimal takes, or a text less its characters. */
  private static final int OBJECT_BYTES = 112;

  private final Direction direction;
  private @Nullable BitSet nulls;
  private int size;
  private int nullCount;
  private int reals;
  private int textCount;
  private long characters;

  // A key is compact[row] / 10^scale, unless there are decimals or texts.
  private LongColumn compact = new LongColumn();
  private int scale;
  private @Nullable List<BigDecimal> decimals;
  private @Nullable List<String> texts;
  private Comparator<String> collation = Comparator.naturalOrder();

  KeyColumn(Direction direction) {
    this.direction = direction;
  }

  void addNull() {
    if (nulls == null) {
      nulls = new BitSet();
    }
    nulls.set(size);
    nullCount++;
    if (texts != null) {
      texts.add("");
      size++;
    } else {
      addWhole(0);
    }
  }

  void addWhole(long key) {
    if (scale == 0 && decimals == null) {
      compact.add(key);
      size++;
    } else {
      addDecimal(BigDecimal.valueOf(key));
    }
  }

  /** NaN sorts above infinity, as in SQL. */
  void addReal(double key) {
    long bits = Double.doubleToLongBits(key + 0.0);
    reals++;
    addWhole(bits < 0 ? bits ^ Long.MAX_VALUE : bits);
  }

  void addTime(long seconds, int nanos) {
    if (Math.abs(seconds) < Long.MAX_VALUE / NANOS) {
      addWhole(seconds * NANOS + nanos);
    } else {
      addDecimal(BigDecimal.valueOf(seconds).movePointRight(9).add(BigDecimal.valueOf(nanos)));
    }
  }

  void addDecimal(BigDecimal key) {
    if (decimals == null && !addCompactly(key)) {
      List<BigDecimal> widened = new ArrayList<>();
      for (int row = 0; row < size; row++) {
        widened.add(BigDecimal.valueOf(compact.get(row), scale));
      }
      decimals = widened;
      compact = new LongColumn();
    }
    if (decimals != null) {
      decimals.add(key);
    }
    size++;
  }

  void addText(String key, Comparator<String> collation) {
    if (texts == null) {
      texts = new ArrayList<>(Collections.nCopies(size, "")); // Any earlier keys were NULL.
      this.collation = collation;
    }
    texts.add(key);
    textCount++;
    characters += key.length();
    size++;
  }

  long retainedBytes() {
    return compact.retainedBytes()
        + (decimals == null && texts == null ? 0 : (long) OBJECT_BYTES * size + 2 * characters);
  }

  void write(DataOutput out) throws IOException {
    checkOneKind();
    Wire.write(nulls == null ? new byte[0] : nulls.toByteArray(), out);
    out.writeInt(reals);
    out.writeBoolean(texts != null);
    out.writeBoolean(decimals != null);
    out.writeInt(scale);
    if (texts == null && decimals == null) {
      compact.write(out);
      return;
    }
    out.writeInt(size);
    for (int row = 0; row < size; row++) {
      Wire.write(
          texts != null ? texts.get(row) : requireNonNull(decimals).get(row).toString(), out);
    }
  }

  /** Appends written keys. A collation is not written, so text is then in its natural order. */
  void absorb(ByteBuffer in) {
    BitSet theirNulls = BitSet.valueOf(Wire.bytes(in));
    reals += in.getInt();
    boolean text = in.get() != 0;
    boolean wide = in.get() != 0;
    int theirScale = in.getInt();
    for (int row = 0, rows = in.getInt(); row < rows; row++) {
      String written = text || wide ? Wire.text(in) : null;
      long unscaled = written == null ? in.getLong() : 0;
      if (theirNulls.get(row)) {
        addNull();
      } else if (written != null && text) {
        addText(written, collation);
      } else if (written != null) {
        addDecimal(new BigDecimal(written));
      } else if (theirScale == 0) {
        addWhole(unscaled);
      } else {
        addDecimal(BigDecimal.valueOf(unscaled, theirScale));
      }
    }
  }

  /** Refuses keys of several kinds, as a column without a fixed type may hold. */
  void checkOneKind() {
    int keys = size - nullCount;
    if ((reals > 0 && reals < keys) || (textCount > 0 && textCount < keys)) {
      throw new IllegalArgumentException(
          "an order key has values of several types. CAST it to one");
    }
  }

  int compare(int left, int right) {
    if (nulls != null && (nulls.get(left) || nulls.get(right))) {
      int nullsLast = Boolean.compare(nulls.get(left), nulls.get(right));
      return direction.nullsFirst ? -nullsLast : nullsLast;
    }
    return direction.descending ? ascending(right, left) : ascending(left, right);
  }

  /** A number that never falls along the keys' order. It tells only compact keys apart. */
  long rank(int row) {
    if (decimals != null || texts != null) {
      return 0;
    }
    if (nulls != null && nulls.get(row)) {
      return direction.nullsFirst ? Long.MIN_VALUE : Long.MAX_VALUE;
    }
    return direction.descending ? ~compact.get(row) : compact.get(row);
  }

  private int ascending(int left, int right) {
    if (texts != null) {
      return collation.compare(texts.get(left), texts.get(right));
    }
    if (decimals != null) {
      return decimals.get(left).compareTo(decimals.get(right));
    }
    return Long.compare(compact.get(left), compact.get(right));
  }

  private boolean addCompactly(BigDecimal key) {
    if (scale == 0 && key.scale() == 0) {
      try {
        compact.add(key.longValueExact()); // The quick way for a time in nanoseconds.
        return true;
      } catch (ArithmeticException overflow) {
        return false;
      }
    }
    int needed = Math.max(scale, key.scale());
    if (needed >= LONG_DIGITS || (long) key.precision() - key.scale() + needed > LONG_DIGITS) {
      return false;
    }
    try {
      long unscaled = key.scaleByPowerOfTen(needed).longValueExact();
      if (needed > scale) {
        long factor = BigDecimal.TEN.pow(needed - scale).longValueExact();
        LongColumn rescaled = new LongColumn();
        for (int row = 0; row < size; row++) {
          rescaled.add(Math.multiplyExact(compact.get(row), factor));
        }
        compact = rescaled;
        scale = needed;
      }
      compact.add(unscaled);
      return true;
    } catch (ArithmeticException overflow) {
      return false;
    }
  }
}
