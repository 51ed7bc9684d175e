package io.tailspec.alpha;

import io.tailspec.sketch.Series;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The tail index α from an estimator that reads the whole series: Hill's, the moment estimator, the
 * scaling function or scanning. None of them gives an interval.
 *
 * @param count the number of rows
 * @param alpha the estimate; empty if the data allow none
 * @param status whether the estimate can be trusted, or why there is none
 * @param message the status in sentences, with a remedy
 */
public record SeriesFit(long count, OptionalDouble alpha, Status status, String message) {
  /**
   * Creates a fit with an estimate.
   *
   * @param count the number of rows n
   * @param alpha the estimate
   * @return a fit whose status is {@link Status#LIGHT_TAIL} if α exceeds max(3, log₂(2n) / 3), and
   *     otherwise {@link Status#OK}
   */
  public static SeriesFit of(long count, double alpha) {
    return Diagnosis.isLight(alpha, count)
        ? new SeriesFit(count, OptionalDouble.of(alpha), Status.LIGHT_TAIL, Diagnosis.LIGHT)
        : new SeriesFit(
            count,
            OptionalDouble.of(alpha),
            Status.OK,
            "This method gives no interval and no check of its fit. Compare it with the default method.");
  }

  /**
   * Creates a fit without an estimate.
   *
   * @param count the number of rows
   * @param status why there is no estimate
   * @param message the same in sentences
   * @return the fit
   */
  public static SeriesFit none(long count, Status status, String message) {
    return new SeriesFit(count, OptionalDouble.empty(), status, message);
  }

  /**
   * Checks whether a series can be fitted at all.
   *
   * @param series the rows
   * @param orderMatters whether to refuse monotonic rows too
   * @return a fit without an estimate if the series has under 32 rows, is constant, or is refused
   *     as monotonic; otherwise empty
   */
  public static Optional<SeriesFit> ifUnusable(Series series, boolean orderMatters) {
    return Diagnosis.unusable(series.spectrum())
        .filter(fit -> orderMatters || fit.status() != Status.SORTED)
        .map(fit -> none(fit.count(), fit.status(), fit.message()));
  }
}
