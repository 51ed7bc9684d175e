package io.tailspec.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.files.FileSettings.DateOrder;
import io.tailspec.files.FileSettings.DecimalMark;
import java.text.NumberFormat;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Single cells. An empty answer means that the cell is refused. */
class ValueFormatsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1234.5      | 1234.5  |
          1234,5      |         | 1234.5
          1.234       | 1.234   | 1234
          1,234       | 1234    | 1.234
          0,234       |         | 0.234
          1,234,567.5 | 1234567.5 |
          1.234.567   |         | 1234567
          12,34,567   | 1234567 |
          1 234,5     |         | 1234.5
          1’234.5     | 1234.5  |
          1,234 567   |         |
          1,23,4      |         |
          +.5         | 0.5     |
          12.         | 12      |
          1,5E+3      |         | 1500
          −7          | -7      | -7
          (1,200.50)  | -1200.5 |
          7-          | -7      | -7
          -$5         | -5      | -5
          $(5)        | -5      | -5
          3,5 €       |         | 3.5
          12.5%       | 0.125   |
          １２        | 12      | 12
          R$ 1.234,50 |         | 1234.5
          12,5 kr.    |         | 12.5
          CHF 1'200   | 1200    | 1200
          $   -       | 0       | 0
          EUR         |         |
          USD10       |         |
          --5         |         |
          (5          |         |
          10²         |         |
          1d          |         |
          0x10        |         |
          Infinity    |         |
          $           |         |
          2024-01     |         |
          """)
  void numbers(String cell, Double withPoint, Double withComma) {
    assertThat(number(cell, DecimalMark.POINT)).isEqualTo(withPoint);
    assertThat(number(cell, DecimalMark.COMMA)).isEqualTo(withComma);
  }

  @ParameterizedTest
  @CsvSource({"en-US, POINT", "de-CH, POINT", "de-DE, COMMA", "fr-FR, COMMA", "sv-SE, COMMA"})
  void whatTheJdkWritesForALocaleIsReadBack(String locale, DecimalMark mark) {
    NumberFormat format = NumberFormat.getInstance(Locale.forLanguageTag(locale));
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      double value = (double) (random.nextLong() >> (20 + i % 44)) / 1000;
      assertThat(number(format.format(value), mark)).isEqualTo(value);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          03/04/2024                       | DMY | 2024-04-03
          03/04/2024                       | MDY | 2024-03-04
          03/04/2024                       | YMD |
          24/03/04                         | YMD | 2024-03-04
          3. 4. 86                         | DMY | 1986-04-03
          4-Mar-55                         | DMY | 1955-03-04
          4. März 2024                     | DMY | 2024-03-04
          Monday, March 4th, 2024          | DMY | 2024-03-04
          Mar 2024                         | DMY | 2024-03-01
          2024-03                          | DMY | 2024-03-01
          2024年3月4日                     | DMY | 2024-03-04
          20240304T101502Z                 | DMY | 2024-03-04T10:15:02Z
          2024-03-04 12:05 am              | DMY | 2024-03-04T00:05
          2024-03-04 10:15:02,25 UTC       | DMY | 2024-03-04T10:15:02.250Z
          2024-03-04 10:15:02-03           | DMY | 2024-03-04T10:15:02-03:00
          2024-03-04T10:15-00:30           | DMY | 2024-03-04T10:15-00:30
          2016-12-31T23:59:60Z             | DMY | 2016-12-31T23:59:59.999999999Z
          01/Aug/1995:00:00:01 -0400       | DMY | 1995-08-01T00:00:01-04:00
          9:30:00.123456789012 PM          | DMY | 21:30:00.123456789
          04-MAR-2024 01.02.03.500000 PM   | DMY | 2024-03-04T13:02:03.500
          2024-03-04-10.15.02              | DMY | 2024-03-04T10:15:02
          Mon Mar  4 01:02:03 2024         | DMY | 2024-03-04T01:02:03
          Mon Mar 04 01:02:03 +0100 2024   | DMY | 2024-03-04T01:02:03+01:00
          Mon Mar 04 01:02:03 EST 2024     | DMY |
          2024-03-04 10.15                 | DMY |
          31/02/2024                       | DMY |
          2024-03-04 13:00 PM              | DMY |
          2024-03-04 10:15 EST             | DMY |
          2024-03-04 10                    | DMY |
          12:34.5                          | DMY |
          1.2.3                            | DMY |
          2024.03                          | DMY |
          May                              | DMY |
          """)
  void times(String cell, DateOrder order, String expected) {
    assertThat(Objects.toString(TimeParser.parse(cell, order), null)).isEqualTo(expected);
  }

  @Test
  void isoTimesOfEveryPrecisionAreReadAsTheJdkReadsThem() {
    Random random = new Random(3);
    for (int i = 0; i < 500; i++) {
      String cell =
          LocalDateTime.ofEpochSecond(
                  random.nextInt(), random.nextInt(1_000_000_000), ZoneOffset.UTC)
              .format(
                  DateTimeFormatter.ofPattern(
                      "uuuu-MM-dd'T'HH:mm:ss" + (i % 10 == 0 ? "" : "." + "S".repeat(i % 10))));
      assertThat(TimeParser.parse(cell, DateOrder.DMY)).isEqualTo(LocalDateTime.parse(cell));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          uuuu-MM-dd'T'HH:mm:ss.SSSSSSSSSXXX          | DMY
          M/d/uuuu h:mm:ss.SSSSSSSSS a Z              | MDY
          dd.MM.uuuu, HH:mm:ss,SSSSSSSSS xxx          | DMY
          EEE, d MMM uuuu HH:mm:ss.SSSSSSSSS O        | DMY
          EEEE, MMMM d, uuuu H:mm:ss.SSSSSSSSS X      | DMY
          """)
  void whatTheJdkWritesForAPatternIsReadBack(String pattern, DateOrder order) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    Random random = new Random(2);
    for (int i = 0; i < 500; i++) {
      OffsetDateTime time =
          Instant.ofEpochSecond(random.nextInt(), random.nextInt(1_000_000_000))
              .atOffset(ZoneOffset.ofTotalSeconds(1800 * random.nextInt(-24, 25)));
      assertThat(TimeParser.parse(format.format(time), order)).isEqualTo(time);
    }
  }

  private static Double number(String cell, DecimalMark mark) {
    String plain = Numbers.SPELLING.read(cell, mark);
    return plain == null ? null : Double.valueOf(plain);
  }
}
