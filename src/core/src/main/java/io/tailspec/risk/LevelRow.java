package io.tailspec.risk;

import io.tailspec.sketch.Distribution;
import io.tailspec.sketch.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One point of a return-level plot.
 *
 * @param period the return period, in the caller's unit, such as years
 * @param rows the return period in rows
 * @param level the return level; empty if the model gives none
 * @param interval its interval, of the model's kind; empty if the model gives none
 * @param observed the empirical quantile at the same exceedance probability; empty without a return
 *     level, or for a period longer than the data
 */
public record LevelRow(
    double period,
    double rows,
    OptionalDouble level,
    Optional<Interval> interval,
    OptionalDouble observed) {
  private static final int BEYOND = 100;

  /** A rank that is this near a whole one is that of a tied value. */
  private static final double ROUNDING = 1e-9;

  /**
   * Chooses return periods for a plot: those of the form 1, 2 or 5 times a power of ten, from 2
   * rows up, and last of all 100 times the length of the data.
   *
   * @param count the number of rows in the data
   * @param rowsPerPeriod the rows in one unit of the periods, above 0
   * @return the periods in that unit, ascending
   */
  public static double[] grid(long count, double rowsPerPeriod) {
    double last = BEYOND * (double) count / rowsPerPeriod;
    return DoubleStream.concat(
            IntStream.rangeClosed(-20, 25)
                .boxed()
                .flatMapToDouble(
                    power ->
                        Stream.of(1, 2, 5)
                            .mapToDouble(digit -> Double.parseDouble(digit + "e" + power)))
                .filter(period -> period < last),
            DoubleStream.of(last))
        .filter(period -> period * rowsPerPeriod >= 2)
        .toArray();
  }

  /**
   * Tabulates a model's return levels beside the empirical ones.
   *
   * @param model the fitted model
   * @param sample the sample that it was fitted to
   * @param periods the return periods
   * @param rowsPerPeriod the rows in one unit of the periods
   * @param level the confidence or credible level, from 1e-9 to 1 − 1e-9
   * @return an unmodifiable list with one row for each period
   * @throws IllegalArgumentException if a period is not from 1 to 1e18 rows, or the level is out of
   *     range
   */
  public static List<LevelRow> of(
      TailModel model, Sample sample, double[] periods, double rowsPerPeriod, double level) {
    Distribution values = sample.distribution();
    List<LevelRow> table = new ArrayList<>();
    for (double period : periods) {
      double rows = period * rowsPerPeriod;
      OptionalDouble estimate = model.returnLevel(rows);
      OptionalDouble exceedance =
          estimate.isEmpty() || rows > (double) sample.count()
              ? OptionalDouble.empty()
              : model instanceof TailRisk risk
                  ? OptionalDouble.of(risk.exceedanceOf(rows))
                  : model.probability(estimate.getAsDouble());
      double rank = exceedance.orElse(Double.NaN) * (double) (sample.count() - 1);
      table.add(
          new LevelRow(
              period,
              rows,
              estimate,
              model.returnLevelInterval(rows, level),
              values.valueAt(
                  Math.abs(rank - Math.rint(rank)) < ROUNDING ? Math.rint(rank) : rank)));
    }
    return List.copyOf(table);
  }
}
