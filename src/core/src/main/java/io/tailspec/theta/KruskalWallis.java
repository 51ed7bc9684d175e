package io.tailspec.theta;

import io.tailspec.internal.compute.Cancellation;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Gamma;

/**
 * The Kruskal-Wallis test on runs of neighbouring samples, with the correction for ties. All the
 * samples are sorted together once, so that each test is one pass.
 */
final class KruskalWallis {
  private final int size;
  private final double[] values;
  private final int[] owners;

  /** The samples must be sorted, and of one size. */
  KruskalWallis(List<double[]> samples) {
    size = samples.isEmpty() ? 0 : samples.get(0).length;
    values = new double[size * samples.size()];
    owners = new int[values.length];
    int[] taken = new int[samples.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = Double.POSITIVE_INFINITY;
      for (int sample = 0; sample < taken.length; sample++) {
        if (taken[sample] < size && samples.get(sample)[taken[sample]] < values[i]) {
          values[i] = samples.get(sample)[taken[sample]];
          owners[i] = sample;
        }
      }
      taken[owners[i]]++;
    }
  }

  /** For the samples from first to last. It is 1 where all their values are equal. */
  double pValue(int first, int last) {
    Cancellation.check();
    int groups = last - first + 1;
    double middle = ((double) size * groups + 1) / 2;
    double[] rankSums = new double[groups];
    double squares = 0;
    int ranked = 0;
    for (int start = 0, end = 0; start < values.length; start = end) {
      int ties = 0;
      for (; end < values.length && values[end] == values[start]; end++) {
        ties += owners[end] >= first && owners[end] <= last ? 1 : 0;
      }
      double rank = ranked + (ties + 1) / 2.0 - middle;
      for (int i = start; i < end; i++) {
        if (owners[i] >= first && owners[i] <= last) {
          rankSums[owners[i] - first] += rank;
        }
      }
      squares += ties * rank * rank;
      ranked += ties;
    }
    if (squares == 0) {
      return 1;
    }
    // The spread between groups against that of all ranks, which has the ties' correction in it.
    double statistic =
        (ranked - 1) * Arrays.stream(rankSums).map(sum -> sum * sum / size).sum() / squares;
    return Gamma.regularizedGammaQ((groups - 1) / 2.0, statistic / 2);
  }
}
