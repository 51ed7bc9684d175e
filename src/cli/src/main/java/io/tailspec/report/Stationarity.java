package io.tailspec.report;

import io.tailspec.internal.changepoint.ChangePoint;
import io.tailspec.internal.changepoint.Trend;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;

/** Looks for what makes a series' figures a mixture of different periods. */
final class Stationarity {
  /** With fewer rows two estimates of α are too rough to differ. */
  private static final int ROWS_FOR_ALPHA = 1024;

  private Stationarity() {}

  /** Takes the annual maxima, if there are any. */
  static List<Warning> check(
      ThinnedValues thinned, Timeline times, double[] maxima, Transformation treatment) {
    int trend = Trend.direction(maxima);
    if (trend != 0) {
      return List.of(
          new Warning(
              Warning.Kind.TREND,
              "The annual %s %s over time, so the levels are not those of the present. Add --trend to fit that."
                  .formatted(
                      treatment.lower() ? "minima" : "maxima",
                      treatment.signed(trend) > 0 ? "rise" : "fall")));
    }
    double[] values = thinned.toArray();
    BiFunction<ChangePoint, DoubleUnaryOperator, String> describe =
        (shift, sign) -> {
          double before = sign.applyAsDouble(shift.before());
          double after = sign.applyAsDouble(shift.after());
          Digits digits = Digits.resolving(Math.abs(after - before));
          return "from about "
              + digits.of(before)
              + " to "
              + digits.of(after)
              + " around "
              + times.describe(thinned.rowOf(shift.row()))
              + ".";
        };
    List<String> shifts = new ArrayList<>();
    ChangePoint.ofLevel(values)
        .ifPresent(
            shift ->
                shifts.add(
                    (treatment.lower() ? "The low values shift " : "The high values shift ")
                        + describe.apply(shift, treatment::signed)));
    if (values.length >= ROWS_FOR_ALPHA) {
      ChangePoint.ofAlpha(values)
          .ifPresent(shift -> shifts.add("α shifts " + describe.apply(shift, alpha -> alpha)));
    }
    return shifts.isEmpty()
        ? List.of()
        : List.of(
            new Warning(
                Warning.Kind.SHIFT,
                String.join(" ", shifts)
                    + " Every figure assumes a stationary series, so analyse the parts apart."));
  }
}
