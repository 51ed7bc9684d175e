package io.tailspec.scan;

import org.apache.commons.math3.util.FastMath;

/** A statistic of a block that grows by one row at a time. No value can make it overflow. */
abstract class BlockStatistic {
  /**
   * Adds a row, which makes so many, and returns the statistic's logarithm; not finite if it has
   * none.
   */
  abstract double add(double value, double logSize);

  /** The mean of |x|^r, summed in units of the largest |x| so far. */
  static final class Moment extends BlockStatistic {
    private final int power;
    private double unit = Double.MIN_VALUE;
    private double logUnit = FastMath.log(unit);
    private double sum;

    Moment(int power) {
      this.power = power;
    }

    @Override
    double add(double value, double logSize) {
      double size = Math.abs(value);
      if (size > unit) {
        sum *= raised(unit / size);
        unit = size;
        logUnit = FastMath.log(size);
      }
      sum += raised(size / unit);
      return FastMath.log(sum) + power * logUnit - logSize;
    }

    private double raised(double ratio) {
      double result = ratio;
      for (int i = 1; i < power; i++) {
        result *= ratio;
      }
      return result;
    }
  }

  /** The largest value, less the smallest for a range. */
  static final class Extremes extends BlockStatistic {
    private static final double LN2 = FastMath.log(2);

    private final boolean range;
    private double largest = Double.NEGATIVE_INFINITY;
    private double smallest = Double.POSITIVE_INFINITY;
    private double log;

    Extremes(boolean range) {
      this.range = range;
    }

    @Override
    double add(double value, double logSize) {
      if (value > largest || value < smallest) {
        largest = Math.max(largest, value);
        smallest = Math.min(smallest, value);
        log = range ? FastMath.log(largest / 2 - smallest / 2) + LN2 : FastMath.log(largest);
      }
      return log;
    }
  }

  /** The distance of the mean from a centre, in a unit about as large as any value. */
  static final class Mean extends BlockStatistic {
    /** A sum this small against its terms is a tie, but for rounding. */
    private static final double TIE = 1e-12;

    private final double unit;
    private final double logUnit;
    private final double centre;
    private double sum;
    private double absoluteSum;

    /** The centre is in that unit. */
    Mean(double unit, double centre) {
      this.unit = unit;
      this.centre = centre;
      logUnit = FastMath.log(unit);
    }

    @Override
    double add(double value, double logSize) {
      double term = value / unit - centre;
      sum += term;
      absoluteSum += Math.abs(term);
      return Math.abs(sum) > TIE * absoluteSum
          ? FastMath.log(Math.abs(sum)) + logUnit - logSize
          : Double.NaN;
    }
  }

  /** The distance of a positive statistic from its value on the whole series. */
  static final class Centred extends BlockStatistic {
    private static final double TIE = 1e-11;

    private final BlockStatistic statistic;
    private final double logWhole;

    Centred(BlockStatistic statistic, double logWhole) {
      this.statistic = statistic;
      this.logWhole = logWhole;
    }

    @Override
    double add(double value, double logSize) {
      double log = statistic.add(value, logSize);
      double gap = Math.abs(log - logWhole);
      return gap > TIE ? Math.max(log, logWhole) + FastMath.log(-FastMath.expm1(-gap)) : Double.NaN;
    }
  }
}
