package io.tailspec.trino;

import io.airlift.slice.Slice;
import io.tailspec.sql.catalogue.TypeFamily;
import io.trino.spi.type.BigintType;
import io.trino.spi.type.CharType;
import io.trino.spi.type.Chars;
import io.trino.spi.type.DateTimeEncoding;
import io.trino.spi.type.DecimalType;
import io.trino.spi.type.Int128;
import io.trino.spi.type.IntegerType;
import io.trino.spi.type.LongTimeWithTimeZone;
import io.trino.spi.type.LongTimestamp;
import io.trino.spi.type.LongTimestampWithTimeZone;
import io.trino.spi.type.RealType;
import io.trino.spi.type.SmallintType;
import io.trino.spi.type.TimeWithTimeZoneType;
import io.trino.spi.type.TimestampWithTimeZoneType;
import io.trino.spi.type.Timestamps;
import io.trino.spi.type.TinyintType;
import io.trino.spi.type.Type;
import io.trino.spi.type.VarbinaryType;
import io.trino.spi.type.VarcharType;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;

/** Turns the values that Trino passes into the JDK's. */
final class TrinoValues {
  /** Stands for a value that is of no use to us, and that the catalogue then refuses. */
  static final Object OTHER = TypeFamily.OTHER;

  private static final long NANOS_PER_MINUTE = 60_000_000_000L;

  private TrinoValues() {}

  /** Times are numbers inside Trino, and must not pass for them. */
  static Object asValue(Type type, Object value) {
    if (value instanceof Double
        || type instanceof BigintType
        || type instanceof IntegerType
        || type instanceof SmallintType
        || type instanceof TinyintType) {
      return value;
    }
    if (type instanceof RealType) {
      return (double) Float.intBitsToFloat(((Long) value).intValue());
    }
    if (type instanceof DecimalType decimal) {
      return value instanceof Int128 wide
          ? new BigDecimal(wide.toBigInteger(), decimal.getScale())
          : BigDecimal.valueOf((Long) value, decimal.getScale());
    }
    if (type instanceof VarcharType || type instanceof CharType) {
      return ((Slice) value).toStringUtf8();
    }
    if (type instanceof VarbinaryType) {
      return ((Slice) value).getBytes();
    }
    // Older releases lack this type, so it is known by its name.
    return type.getBaseName().equals("number") ? number(value.toString()) : OTHER;
  }

  /** A value that sorts as Trino sorts this one, at its full precision. */
  static Object asKey(Type type, Object value) {
    if (value instanceof Long packed) {
      return asKey(type, packed);
    }
    if (value instanceof Boolean flag) {
      return flag ? 1L : 0L;
    }
    if (value instanceof LongTimestamp time) {
      return nanos(time.getEpochMicros(), 1000, time.getPicosOfMicro());
    }
    if (value instanceof LongTimestampWithTimeZone time) {
      return nanos(time.getEpochMillis(), 1_000_000, time.getPicosOfMilli());
    }
    if (value instanceof LongTimeWithTimeZone time) {
      return Math.floorMod(
          time.getPicoseconds() - 1000 * NANOS_PER_MINUTE * time.getOffsetMinutes(),
          Timestamps.PICOSECONDS_PER_DAY);
    }
    if (value instanceof Slice bytes && type.isOrderable()) {
      // One character for each byte, so that plain order is right.
      return (type instanceof CharType fixed ? Chars.padSpaces(bytes, fixed) : bytes)
          .toString(StandardCharsets.ISO_8859_1);
    }
    return asValue(type, value);
  }

  /** Whether a key is a literal such as 'method=cutoff', which was meant as options. */
  static boolean isOptions(Type type, Object key) {
    return type instanceof VarcharType varchar
        && key instanceof String text
        && !varchar.isUnbounded()
        && varchar.getBoundedLength() == text.length()
        && text.matches("(?s)\\s*\\w+\\s*=.*");
  }

  private static Object asKey(Type type, Long packed) {
    if (type instanceof TimestampWithTimeZoneType) {
      return DateTimeEncoding.unpackMillisUtc(packed);
    }
    if (type instanceof TimeWithTimeZoneType) {
      return Math.floorMod(
          DateTimeEncoding.unpackTimeNanos(packed)
              - NANOS_PER_MINUTE * DateTimeEncoding.unpackOffsetMinutes(packed),
          Timestamps.NANOSECONDS_PER_DAY);
    }
    return type instanceof RealType ? asValue(type, packed) : packed;
  }

  /** A long where that is exact, since those sort fastest. */
  private static Object nanos(long units, long nanosPerUnit, int picos) {
    return picos % 1000 == 0 && Math.abs(units) < Long.MAX_VALUE / nanosPerUnit - 1
        ? (Object) (units * nanosPerUnit + picos / 1000)
        : BigDecimal.valueOf(units)
            .multiply(BigDecimal.valueOf(nanosPerUnit))
            .add(BigDecimal.valueOf(picos, 3));
  }

  private static Object number(String text) {
    return text.equals("NaN") || text.endsWith("Infinity")
        ? (Object) Double.valueOf(text)
        : new BigDecimal(text);
  }
}
