package io.tailspec.calcite;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.TimeZone;
import java.util.regex.Pattern;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * Reads a source's date or time without passing it through the JVM's time zone, in which some local
 * times do not exist and others occur twice.
 */
final class SourceTime {
  private static final long NANOS = 1_000_000_000;
  private static final long DAY_SECONDS = 86_400;
  private static final Pattern BEYOND_A_DAY =
      Pattern.compile("-|(?!24:00:00)(2[4-9]|[3-9]\\d|\\d{3}):");

  private final ResultSet rows;
  private final int column;
  private final Class<? extends Temporal> form;
  private boolean beforeJavaTime;

  SourceTime(ResultSet rows, int column) throws SQLException {
    this.rows = rows;
    this.column = column;
    ResultSetMetaData shape = rows.getMetaData();
    // PostgreSQL's driver tells of a time zone in the type's name alone.
    boolean zoned = String.valueOf(shape.getColumnTypeName(column)).endsWith("tz");
    form =
        switch (shape.getColumnType(column)) {
          case Types.DATE -> LocalDate.class;
          case Types.TIME -> zoned ? OffsetTime.class : LocalTime.class;
          case Types.TIME_WITH_TIMEZONE -> OffsetTime.class;
          case Types.TIMESTAMP_WITH_TIMEZONE -> OffsetDateTime.class;
          default -> zoned ? OffsetDateTime.class : LocalDateTime.class;
        };
  }

  @Nullable Temporal read() throws SQLException {
    // MySQL's TIME is a duration, of which its drivers would drop the whole days.
    if (form == LocalTime.class
        && BEYOND_A_DAY.matcher(String.valueOf(rows.getString(column))).lookingAt()) {
      throw Misreadings.refusal(
          "Calcite cannot hold the TIME "
              + rows.getString(column)
              + ". Convert it with TIME_TO_SEC");
    }
    if (!beforeJavaTime) {
      try {
        return rows.getObject(column, form);
      } catch (SQLFeatureNotSupportedException | SQLDataException | AbstractMethodError e) {
        beforeJavaTime = true;
      }
    }
    Timestamp time = rows.getTimestamp(column, Calendar.getInstance(TimeZone.getTimeZone("UTC")));
    return time == null ? null : LocalDateTime.ofInstant(time.toInstant(), ZoneOffset.UTC);
  }

  /** A number in the order of the times, and different for different times. */
  @Nullable BigDecimal nanoseconds() throws SQLException {
    Temporal time = read();
    return time == null ? null : nanoseconds(seconds(time), nanos(time));
  }

  /** Days or milliseconds. PostgreSQL's infinite times become the ends of the range. */
  @Nullable Number forCalcite(SqlTypeName type) throws SQLException {
    Temporal time = read();
    if (time == null) {
      return null;
    }
    long seconds = seconds(time);
    if (time instanceof OffsetDateTime zoned && type == SqlTypeName.TIMESTAMP) {
      seconds += ZoneId.systemDefault().getRules().getOffset(zoned.toInstant()).getTotalSeconds();
    }
    return switch (type) {
      case DATE -> (Number) (int) clamp(Math.floorDiv(seconds, DAY_SECONDS), Integer.MAX_VALUE);
      case TIME ->
          (Number) (int) (Math.floorMod(seconds, DAY_SECONDS) * 1000 + nanos(time) / 1_000_000);
      default -> (Number) (clamp(seconds, Long.MAX_VALUE / 2000) * 1000 + nanos(time) / 1_000_000);
    };
  }

  private static BigDecimal nanoseconds(long seconds, int nanos) {
    return Math.abs(seconds) < Long.MAX_VALUE / NANOS
        ? BigDecimal.valueOf(seconds * NANOS + nanos)
        : BigDecimal.valueOf(seconds).movePointRight(9).add(BigDecimal.valueOf(nanos));
  }

  private static long seconds(Temporal time) {
    if (time instanceof LocalDateTime local) {
      return local.toEpochSecond(ZoneOffset.UTC);
    }
    if (time instanceof OffsetDateTime zoned) {
      return zoned.toEpochSecond();
    }
    if (time instanceof LocalDate date) {
      return date.toEpochDay() * DAY_SECONDS;
    }
    return time instanceof OffsetTime zoned
        ? zoned.toEpochSecond(LocalDate.EPOCH)
        : time.getLong(ChronoField.SECOND_OF_DAY);
  }

  private static int nanos(Temporal time) {
    return time instanceof LocalDate ? 0 : time.get(ChronoField.NANO_OF_SECOND);
  }

  private static long clamp(long value, long limit) {
    return Math.max(-limit, Math.min(limit, value));
  }
}
