package io.tailspec.sql.order;

import io.tailspec.sql.catalogue.Arguments;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.UUID;

/** The types that an order key may have, and what each is kept as. */
public final class KeyTypes {
  /** Part of the error for any other type. */
  public static final String CANNOT_BE_ORDERED = "has a type that cannot be ordered here";

  private KeyTypes() {}

  /** Appends an order key at its full precision. No time zone is consulted. */
  @SuppressWarnings("JavaLocalDateTimeGetNano") // The whole seconds come from toEpochSecond.
  static void copy(Arguments row, int index, KeyColumn keys) {
    Object key = row.key(index);
    if (key == null) {
      keys.addNull();
    } else if (key instanceof LocalDateTime time) {
      keys.addTime(time.toEpochSecond(ZoneOffset.UTC), time.getNano());
    } else if (key instanceof Long
        || key instanceof Integer
        || key instanceof Short
        || key instanceof Byte) {
      keys.addWhole(((Number) key).longValue());
    } else {
      copyRarer(key, row.collation(), keys);
    }
  }

  private static void copyRarer(Object key, Comparator<String> collation, KeyColumn keys) {
    if (key instanceof Double || key instanceof Float) {
      keys.addReal(((Number) key).doubleValue());
    } else if (key instanceof BigDecimal decimal) {
      keys.addDecimal(decimal);
    } else if (key instanceof OffsetDateTime time) {
      keys.addTime(time.toEpochSecond(), time.getNano());
    } else if (key instanceof LocalDate date) {
      keys.addWhole(date.toEpochDay());
    } else if (key instanceof LocalTime time) {
      keys.addWhole(time.toNanoOfDay());
    } else if (key instanceof OffsetTime time) {
      keys.addTime(time.toEpochSecond(LocalDate.EPOCH), time.getNano());
    } else if (key instanceof Boolean flag) {
      keys.addWhole(flag ? 1 : 0);
    } else if (key instanceof String text) {
      keys.addText(text, collation);
    } else if (key instanceof UUID uuid) {
      // UUID.compareTo is signed, and SQL's order is not.
      keys.addDecimal(new BigDecimal(new BigInteger(uuid.toString().replace("-", ""), 16)));
    } else if (key instanceof byte[] bytes) {
      keys.addText(HexFormat.of().formatHex(bytes), Comparator.naturalOrder());
    } else {
      throw new IllegalArgumentException(
          "an order key " + CANNOT_BE_ORDERED + ". CAST it to a number, a time or text");
    }
  }
}
