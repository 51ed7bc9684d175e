package io.tailspec.files;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Writes a workbook's numbers with every digit, and those that are formatted as times in ISO 8601.
 */
final class CellFormats {
  /** Excel's own formats for dates and times, which a file names by number alone. */
  private static final Pattern DATE_IDS = Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[57]|5[0-8]");

  private static final Pattern DURATION = Pattern.compile("(?i).*\\[(h+|m+|s+)].*");
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern DATE_LETTER = Pattern.compile("[dmyhsDMYHS]");
  private static final Pattern ISO =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)?T?(?:(\\d\\d:\\d\\d):(\\d\\d(?:\\.\\d+)?))?Z?");

  /** Excel stores 1.1 with 17 digits. */
  private static final int SHORT_NUMBER = 15;

  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

  /** Excel counts a 29 February 1900, so the days before this one lie a day later. */
  private static final int FIRST_OF_MARCH = 61;

  private static final int LAST_DAY = 2_958_465;

  private final List<Boolean> isTime = new ArrayList<>();
  private final boolean from1904;

  CellFormats(Workbook book) throws IOException {
    from1904 = book.countsFrom1904();
    Map<String, String> codes = new HashMap<>();
    Optional<String> part = book.part("styles");
    if (part.isPresent()) {
      book.read(
          part.get(),
          xml -> {
            if (xml.getLocalName().equals("numFmt")) {
              codes.put(Workbook.attribute(xml, "numFmtId"), Workbook.attribute(xml, "formatCode"));
            } else if (xml.getLocalName().equals("cellXfs")) {
              readStyles(xml, codes);
            }
          });
    }
  }

  String ofNumber(String stored, int style) {
    BigDecimal number = new BigDecimal(stored);
    double days = number.doubleValue();
    if (style < isTime.size() && isTime.get(style) && Math.abs(days) <= LAST_DAY) {
      LocalDate zero =
          from1904
              ? LocalDate.of(1904, 1, 1)
              : DAY_ZERO.plusDays(days >= 0 && days < FIRST_OF_MARCH ? 1 : 0);
      return written(zero.atStartOfDay(), 86_400 * days, days >= 0 && days < 1);
    }
    return number.scale() > 0 && number.precision() > SHORT_NUMBER
        ? Double.toString(days)
        : number.toString();
  }

  /** The strict format writes times as text, with the noise of a double in the seconds. */
  static String ofIsoTime(String stored) {
    Matcher parts = ISO.matcher(stored);
    if (!parts.matches() || parts.group(2) == null) {
      return stored;
    }
    LocalDate date = parts.group(1) == null ? DAY_ZERO : LocalDate.parse(parts.group(1));
    return written(
        date.atTime(LocalTime.parse(parts.group(2))),
        Double.parseDouble(parts.group(3)),
        date.equals(DAY_ZERO) || date.equals(DAY_ZERO.plusDays(1)));
  }

  private static String written(LocalDateTime start, double seconds, boolean hasNoDate) {
    LocalDateTime time = start.plus(Duration.ofMillis(Math.round(1000 * seconds)));
    if (hasNoDate) {
      return time.toLocalTime().toString();
    }
    return time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : time.toString();
  }

  private void readStyles(XMLStreamReader xml, Map<String, String> codes)
      throws XMLStreamException {
    while (xml.next() != XMLStreamConstants.END_ELEMENT || !xml.getLocalName().equals("cellXfs")) {
      if (xml.isStartElement() && xml.getLocalName().equals("xf")) {
        String id = Workbook.attribute(xml, "numFmtId");
        String code = codes.get(id);
        isTime.add(
            code == null
                ? DATE_IDS.matcher(id).matches()
                : !DURATION.matcher(code).matches()
                    && DATE_LETTER.matcher(LITERALS.matcher(code).replaceAll("")).find());
      }
    }
  }
}
