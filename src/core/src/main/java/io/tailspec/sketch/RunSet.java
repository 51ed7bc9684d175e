package io.tailspec.sketch;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The exact merge: runs of positioned rows, joined wherever they touch. */
final class RunSet {
  private final TreeMap<Long, Run> byStart = new TreeMap<>();
  private final ScaleSums sums = new ScaleSums();
  private Monotonicity monotonicity = Monotonicity.CONSTANT;
  private long count;

  // Rows mostly come in order, so remember the latest run and where the one after it starts.
  private @Nullable Run latest;
  private long nextStart;

  long count() {
    return count;
  }

  void add(long index, double value) {
    if (latest != null && index == latest.end() && index + 1 < nextStart) {
      monotonicity = monotonicity.step(latest.last(), value);
      latest.append(value, sums);
    } else {
      Run run = Run.ofRow(index, value);
      checkFree(run);
      insert(run);
    }
    count++;
  }

  void add(BlockState piece) {
    piece.runs().forEach(this::checkFree);
    sums.add(piece.sums());
    monotonicity = monotonicity.plus(piece.monotonicity());
    piece.runs().forEach(run -> insert(run.copy()));
    count += piece.count();
  }

  long retainedBytes() {
    return Run.BYTES * byStart.size();
  }

  BlockState state() {
    return new BlockState(
        count, byStart.values().stream().map(Run::copy).toList(), sums.copy(), monotonicity);
  }

  private void checkFree(Run run) {
    Map.Entry<Long, Run> before = byStart.lowerEntry(run.end());
    if (before != null && before.getValue().end() > run.start()) {
      throw new IllegalArgumentException(
          "position "
              + (Math.max(run.start(), before.getKey()) + 1)
              + " was seen twice. Each row needs a position of its own, and may be merged only once");
    }
  }

  private void insert(Run run) {
    Map.Entry<Long, Run> before = byStart.lowerEntry(run.start());
    if (before != null && before.getValue().end() == run.start()) {
      run = join(before.getValue(), run);
    } else {
      byStart.put(run.start(), run);
    }
    Map.Entry<Long, Run> after = byStart.higherEntry(run.start());
    if (after != null && after.getKey() == run.end()) {
      join(run, after.getValue());
      byStart.remove(after.getKey());
      after = byStart.higherEntry(run.start());
    }
    latest = run;
    nextStart = after == null ? Long.MAX_VALUE : after.getKey();
  }

  private Run join(Run left, Run right) {
    monotonicity = monotonicity.step(left.last(), right.first());
    left.append(right, sums);
    return left;
  }
}
