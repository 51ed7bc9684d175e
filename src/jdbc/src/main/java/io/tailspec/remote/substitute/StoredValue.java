package io.tailspec.remote.substitute;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalQueries;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;
import org.jspecify.annotations.Nullable;

/**
 * A value of a result that is kept in the client, in the forms that the database's driver gave. The
 * other getters of JDBC follow from these.
 *
 * @param object from {@code getObject}, or the error that it threw
 * @param text from {@code getString}; null for an answer
 * @param forms from other getters, for a type on which drivers differ
 */
public record StoredValue(@Nullable Object object, @Nullable String text, List<Object> forms) {
  private interface Conversion {
    Object of(StoredValue value) throws SQLException;
  }

  private static final Map<Class<?>, Conversion> CONVERSIONS =
      Map.ofEntries(
          Map.entry(String.class, StoredValue::string),
          Map.entry(Boolean.class, StoredValue::flag),
          Map.entry(Byte.class, value -> value.whole().byteValueExact()),
          Map.entry(Short.class, value -> value.whole().shortValueExact()),
          Map.entry(Integer.class, value -> value.whole().intValueExact()),
          Map.entry(Long.class, value -> value.whole().longValueExact()),
          Map.entry(BigInteger.class, StoredValue::whole),
          Map.entry(Float.class, value -> (float) value.real()),
          Map.entry(Double.class, StoredValue::real),
          Map.entry(BigDecimal.class, StoredValue::decimal),
          Map.entry(byte[].class, StoredValue::bytes),
          Map.entry(Blob.class, value -> new SerialBlob(value.bytes())),
          Map.entry(Clob.class, value -> new SerialClob(value.string().toCharArray())),
          Map.entry(InputStream.class, value -> new ByteArrayInputStream(value.bytes())),
          Map.entry(Reader.class, value -> new StringReader(value.string())));

  public static StoredValue of(@Nullable Object object) {
    return new StoredValue(object, null, List.of());
  }

  /** The value as a getter gives it. A time without a zone is taken to be in any given one. */
  public @Nullable Object as(Class<?> type, Optional<ZoneId> zone) throws SQLException {
    if (object == null) {
      return type == String.class ? text : null;
    }
    if (object instanceof SQLException unreadable && type != String.class) {
      throw unreadable;
    }
    if (type.isInstance(object) && zone.isEmpty() && (type != String.class || text == null)) {
      return object instanceof byte[] bytes ? bytes.clone() : object;
    }
    // No calendar moves an infinite time.
    if ((zone.isEmpty() || string().endsWith("infinity")) && form(type).isPresent()) {
      return form(type).get();
    }
    try {
      Conversion conversion = CONVERSIONS.get(type);
      return conversion != null ? conversion.of(this) : type.cast(asTime(type, zone));
    } catch (ArithmeticException e) {
      throw new SQLDataException(
          string() + " is out of range for " + type.getSimpleName(), "22003");
    } catch (IllegalArgumentException | DateTimeException | ClassCastException e) {
      throw new SQLDataException("The value cannot be read as " + type.getSimpleName(), "22018", e);
    }
  }

  private <T> Optional<T> form(Class<T> type) {
    return forms.stream()
        .filter(one -> one.getClass() == type || (type.isInterface() && type.isInstance(one)))
        .findFirst()
        .map(type::cast);
  }

  private String string() {
    if (text != null) {
      return text;
    }
    return object instanceof byte[] bytes
        ? "\\x" + HexFormat.of().formatHex(bytes)
        : String.valueOf(object);
  }

  private boolean flag() {
    return (object instanceof String word && word.matches("(?i)t|true|f|false|y|yes|n|no|on|off"))
        ? word.matches("(?i)[ty].*|on")
        : real() != 0;
  }

  private double real() {
    return object instanceof Number number ? number.doubleValue() : decimal().doubleValue();
  }

  private BigInteger whole() {
    return decimal().toBigInteger();
  }

  /** MySQL's drivers give a flag for a TINYINT(1) of any value, and its text is the number. */
  private BigDecimal decimal() {
    if (form(Long.class).isPresent()) {
      return BigDecimal.valueOf(form(Long.class).get());
    }
    if (object instanceof Boolean flag && !string().matches("-?\\d+")) {
      return flag ? BigDecimal.ONE : BigDecimal.ZERO;
    }
    return new BigDecimal(object instanceof Number number ? number.toString() : string().strip());
  }

  private byte[] bytes() throws SQLException {
    if (object instanceof Blob blob) {
      return blob.length() == 0 ? new byte[0] : blob.getBytes(1, (int) blob.length());
    }
    return object instanceof byte[] bytes ? bytes : string().getBytes(UTF_8);
  }

  private Object asTime(Class<?> type, Optional<ZoneId> given) {
    Temporal known =
        object instanceof Temporal own ? own : form(Temporal.class).orElseGet(this::parsedTime);
    if (type.isInstance(known)) {
      return known;
    }
    ZoneId zone = given.orElse(ZoneId.systemDefault());
    LocalDate date =
        Optional.ofNullable(known.query(TemporalQueries.localDate())).orElse(LocalDate.EPOCH);
    LocalTime hour =
        Optional.ofNullable(known.query(TemporalQueries.localTime())).orElse(LocalTime.MIDNIGHT);
    ZoneOffset offset = known.query(TemporalQueries.offset());
    ZonedDateTime moment =
        date.atTime(hour).atZone(offset == null ? zone : offset).withZoneSameInstant(zone);
    if (type == Timestamp.class) {
      return Timestamp.from(moment.toInstant());
    } else if (type == Date.class) {
      return new Date(moment.toLocalDate().atStartOfDay(zone).toInstant().toEpochMilli());
    } else if (type == Time.class) {
      return new Time(
          LocalDate.EPOCH.atTime(moment.toLocalTime()).atZone(zone).toInstant().toEpochMilli());
    }
    return Map.<Class<?>, Object>of(
            LocalDate.class,
            date,
            LocalTime.class,
            hour,
            LocalDateTime.class,
            date.atTime(hour),
            OffsetDateTime.class,
            moment.toOffsetDateTime(),
            ZonedDateTime.class,
            moment,
            Instant.class,
            moment.toInstant())
        .getOrDefault(type, known);
  }

  /** Some drivers know nothing of {@code java.time}, and any will read a time from text. */
  private Temporal parsedTime() {
    String written = string().strip().replace(' ', 'T');
    if (written.contains("T")) {
      return written.matches(".*T.*[-+Z].*")
          ? OffsetDateTime.parse(written.replaceFirst("([-+]\\d\\d)$", "$1:00"))
          : LocalDateTime.parse(written);
    }
    return written.contains(":") ? LocalTime.parse(written) : LocalDate.parse(written);
  }
}
