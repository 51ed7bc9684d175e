package io.tailspec.report;

/** Something about one group that its figures do not show. */
record Warning(Kind kind, String text) {
  enum Kind {
    SHIFT,
    TREND,
    /** About the fit of a GPD or GEV. */
    FIT,
    /** About the times. */
    TIMES;

    /** As it stands beside the status. */
    String word() {
      return switch (this) {
        case SHIFT -> "shift";
        case TREND -> "trend";
        case FIT -> "check the fit";
        case TIMES -> "uneven record";
      };
    }
  }
}
