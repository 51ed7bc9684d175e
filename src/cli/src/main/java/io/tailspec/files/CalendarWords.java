package io.tailspec.files;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The names of months and weekdays. */
final class CalendarWords {
  private static final Map<String, Integer> MONTHS = new HashMap<>();
  private static final Pattern WEEKDAY =
      Pattern.compile("(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?");

  static {
    for (Month month : Month.values()) {
      String name = month.name().toLowerCase(Locale.ROOT);
      MONTHS.put(name, month.getValue());
      MONTHS.put(name.substring(0, 3), month.getValue());
    }
    MONTHS.put("sept", Month.SEPTEMBER.getValue());
  }

  /** Loaded only when a word is not English, since that takes a tenth of a second. */
  private static final class Foreign {
    static final Map<String, Integer> MONTHS = new HashMap<>();

    static {
      for (String language : List.of("da", "de", "es", "fr", "it", "nl", "pt", "sv")) {
        Locale locale = Locale.forLanguageTag(language);
        for (Month month : Month.values()) {
          for (TextStyle style :
              List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
            MONTHS.put(
                month.getDisplayName(style, locale).replace(".", "").toLowerCase(locale),
                month.getValue());
          }
        }
      }
      MONTHS.put("mrz", Month.MARCH.getValue()); // As German Excel has it.
    }
  }

  private CalendarWords() {}

  /** From 1 to 12 for a word in lower case, or else 0. Other languages put a number first. */
  static int month(String word, boolean englishOnly) {
    int month = MONTHS.getOrDefault(word, 0);
    return month > 0 || englishOnly ? month : Foreign.MONTHS.getOrDefault(word, 0);
  }

  static boolean isWeekday(String word) {
    return WEEKDAY.matcher(word).matches();
  }
}
