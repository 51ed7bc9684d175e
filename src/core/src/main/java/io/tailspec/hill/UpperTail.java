package io.tailspec.hill;

import io.tailspec.alpha.SeriesFit;
import io.tailspec.alpha.Status;
import io.tailspec.internal.compute.Bounds;
import io.tailspec.sketch.Series;
import io.tailspec.sketch.Spectrum;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.commons.math3.util.FastMath;

/**
 * Estimates the tail index α from the k largest values of a series, whatever their order. With M₁
 * and M₂ the mean and the mean square of ln(x / u) over those values, where u is the (k + 1)-th
 * largest and must be positive:
 *
 * <ul>
 *   <li>the estimator of Hill (<a href="https://doi.org/10.1214/aos/1176343247">1975</a>) is 1/α =
 *       M₁;
 *   <li>the moment estimator of Dekkers, Einmahl and de Haan (<a
 *       href="https://doi.org/10.1214/aos/1176347397">1989</a>) is 1/α = M₁ + 1 − ½ / (1 − M₁² /
 *       M₂).
 * </ul>
 *
 * <p>These are (9) and (10) in §4 of Grahovac, Jia, Leonenko and Taufer (<a
 * href="https://arxiv.org/abs/1310.0333">2015</a>), which misprints the ratio in (10). No interval
 * is given. Instances are immutable.
 */
public final class UpperTail {
  private static final int ROWS_PER_DECADE = 40;

  /** A mean logarithm below this is rounding. */
  private static final double NO_SPREAD = 1e-12;

  private final Series series;
  private final double[] sorted;
  private final int positives;

  /**
   * Sorts a copy of the values.
   *
   * @param series the rows, in any order
   */
  public UpperTail(Series series) {
    this.series = series;
    sorted = series.toArray();
    Arrays.sort(sorted);
    positives = (int) Arrays.stream(sorted).filter(value -> value > 0).count();
  }

  /**
   * {@return the k that SQL uses by default, a rule of thumb: ⌊√(positive values)⌋, and at least 2}
   */
  public int defaultK() {
    return Math.max(2, (int) Math.sqrt(positives));
  }

  /**
   * Computes Hill's estimate.
   *
   * @param k the number of upper order statistics, from 1 to {@link Series#MAX_VALUES}
   * @return the fit, which has no α for under 32 rows, at most k positive values, or k + 1 largest
   *     values that are equal
   * @throws IllegalArgumentException if k is out of range
   */
  public SeriesFit hill(int k) {
    return obstacle(k).orElseGet(() -> fit(rowAt(k), false));
  }

  /**
   * Computes the moment estimate.
   *
   * @param k the number of upper order statistics, from 1 to {@link Series#MAX_VALUES}
   * @return the fit, which has no α for under 32 rows, at most k positive values, k largest values
   *     that are equal, or an estimate of 1/α that is not positive
   * @throws IllegalArgumentException if k is out of range
   */
  public SeriesFit moment(int k) {
    return obstacle(k).orElseGet(() -> fit(rowAt(k), true));
  }

  /**
   * Tabulates both estimates and the QQ plot, for every small k and then about 40 per decade.
   *
   * @param largestK the last k, from 1 to {@link Series#MAX_VALUES}; it is lowered to one less than
   *     the number of positive values
   * @return an unmodifiable list in ascending k; empty for under 32 rows or under two positive
   *     values
   * @throws IllegalArgumentException if {@code largestK} is out of range
   */
  public List<HillRow> plot(int largestK) {
    int last = Math.min(checked(largestK), positives - 1);
    if (series.count() < Spectrum.MIN_ROWS || last < 1) {
      return List.of();
    }
    BigDecimal step = BigDecimal.valueOf(FastMath.pow(10, 1.0 / ROWS_PER_DECADE));
    SortedSet<Integer> ks = new TreeSet<>(List.of(last));
    for (BigDecimal k = BigDecimal.ONE;
        k.intValue() < last;
        k = k.multiply(step, MathContext.DECIMAL64)) {
      // Two significant digits put round numbers such as 500 and 1,000 on the grid.
      ks.add(Math.min(last, k.round(new MathContext(2)).intValue()));
    }
    return rowsAt(ks);
  }

  private static int checked(int k) {
    return Bounds.between("k", k, 1, Series.MAX_VALUES);
  }

  private Optional<SeriesFit> obstacle(int k) {
    boolean tooFew = checked(k) >= positives;
    Optional<SeriesFit> unusable = SeriesFit.ifUnusable(series, false);
    if (unusable.isEmpty() && tooFew) {
      return Optional.of(
          SeriesFit.none(
              series.count(),
              Status.TOO_FEW_ROWS,
              "With k = "
                  + k
                  + " the estimate needs "
                  + (k + 1)
                  + " positive values, and this group has "
                  + positives
                  + ". Lower k, or use ABS or a minus sign for the other tail."));
    }
    return unusable;
  }

  private SeriesFit fit(HillRow row, boolean moment) {
    OptionalDouble alpha = moment ? row.moment() : row.hill();
    if (alpha.isPresent()) {
      return SeriesFit.of(series.count(), alpha.getAsDouble());
    }
    return row.hill().isEmpty() || largest(1) == largest(row.k())
        ? SeriesFit.none(
            series.count(),
            Status.FLAT,
            "The k largest values do not differ, so there is no tail to measure. Look for a cap, or raise k.")
        : SeriesFit.none(
            series.count(),
            Status.LIGHT_TAIL,
            "The moment estimate of 1/alpha is not positive. Read this as no evidence of a heavy tail.");
  }

  private HillRow rowAt(int k) {
    return rowsAt(new TreeSet<>(List.of(k))).get(0);
  }

  /** One pass down the values, with Welford's running mean and spread of their logarithms. */
  private List<HillRow> rowsAt(SortedSet<Integer> ks) {
    List<HillRow> rows = new ArrayList<>();
    double origin = FastMath.log(largest(1));
    double mean = 0;
    double squares = 0;
    int used = 0;
    for (int k : ks) {
      while (used < k) {
        double log = FastMath.log(largest(++used)) - origin;
        double change = log - mean;
        mean += change / used;
        squares += change * (log - mean);
      }
      double first = mean - (FastMath.log(largest(k + 1)) - origin);
      double variance = squares / k;
      // M₂ is variance + M₁², so 1 − M₁²/M₂ is variance / M₂.
      double moment = first + 1 - 0.5 * (variance + first * first) / variance;
      rows.add(
          new HillRow(
              k,
              largest(k + 1),
              inverse(first),
              inverse(moment),
              -FastMath.log(k / (sorted.length + 1.0)),
              FastMath.log(largest(k))));
    }
    return List.copyOf(rows);
  }

  private double largest(int rank) {
    return sorted[sorted.length - rank];
  }

  private static OptionalDouble inverse(double index) {
    return index > NO_SPREAD ? OptionalDouble.of(1 / index) : OptionalDouble.empty();
  }
}
