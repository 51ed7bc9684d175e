package io.tailspec.testing;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Seeded random data, made without the code under test. */
public final class Draws {
  private Draws() {}

  public static double[] pareto(int n, double alpha, long seed) {
    return new SplittableRandom(seed)
        .doubles(n)
        .map(u -> StrictMath.pow(1 - u, -1 / alpha))
        .toArray();
  }

  public static double[] frechet(int n, double alpha, long seed) {
    return new SplittableRandom(seed)
        .doubles(n)
        .map(u -> Math.pow(-Math.log(u), -1 / alpha))
        .toArray();
  }

  /** 3,000 Pareto values with α = 1.5, from Lehmer's generator so that any tool can make them. */
  public static double[] lehmer() {
    long modulus = Integer.MAX_VALUE;
    return LongStream.iterate(1, draw -> draw * 48_271 % modulus)
        .skip(10)
        .limit(3000)
        .mapToDouble(draw -> StrictMath.pow((double) draw / modulus, -1 / 1.5))
        .toArray();
  }

  /** The larger of each two neighbours in {@link #lehmer}, whose extremal index is ½. */
  public static double[] lehmerPairMaxima() {
    double[] x = lehmer();
    return IntStream.range(1, x.length).mapToDouble(i -> Math.max(x[i - 1], x[i])).toArray();
  }

  public static double[] take(DoubleSupplier process, int n) {
    return DoubleStream.generate(process).limit(n).toArray();
  }

  public static double[] map(double[] values, DoubleUnaryOperator change) {
    return Arrays.stream(values).map(change).toArray();
  }

  /** 0 to n - 1 in a random order. */
  public static int[] permutation(int n, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] order = new int[n];
    for (int i = 0; i < n; i++) {
      int other = random.nextInt(i + 1);
      order[i] = order[other];
      order[other] = i;
    }
    return order;
  }

  /** The values, with each stretch of so many rows sorted from the largest down. */
  public static double[] sortedStretches(double[] values, int length) {
    double[] negated = map(values, x -> -x);
    for (int from = 0; from < values.length; from += length) {
      Arrays.sort(negated, from, Math.min(values.length, from + length));
    }
    return map(negated, x -> -x);
  }
}
