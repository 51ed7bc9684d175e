package io.tailspec.benchmark;

import java.util.List;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Times queries that take turns, so that a shared machine's drift touches all alike. */
final class Turns {
  /** Something to time. */
  interface Work {
    void run() throws Exception;
  }

  private Turns() {}

  /** The median seconds of each, over the rounds that follow those for warming up. */
  static double[] seconds(int warmUp, int rounds, List<Work> works) throws Exception {
    List<DescriptiveStatistics> times =
        works.stream().map(work -> new DescriptiveStatistics(rounds)).toList();
    for (int round = 0; round < warmUp + rounds; round++) {
      for (int i = 0; i < works.size(); i++) {
        long start = System.nanoTime();
        works.get(i).run();
        times.get(i).addValue((System.nanoTime() - start) / 1e9);
      }
    }
    return times.stream().mapToDouble(time -> time.getPercentile(50)).toArray();
  }
}
