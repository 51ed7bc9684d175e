package io.tailspec.report;

/** Every value of a short series, and every 2nd, 4th or 8th and so on of a long one. */
final class ThinnedValues {
  private static final int MOST = 1 << 16;

  private Doubles kept = new Doubles();
  private long stride = 1;
  private long count;

  void add(double value) {
    if ((count++ & (stride - 1)) != 0) {
      return;
    }
    if (kept.size() == MOST) {
      Doubles half = new Doubles();
      for (int i = 0; i < MOST; i += 2) {
        half.add(kept.get(i));
      }
      kept = half;
      stride *= 2;
    }
    kept.add(value);
  }

  double[] toArray() {
    return kept.toArray();
  }

  /** The place in the whole series of a value that was kept. */
  long rowOf(int index) {
    return index * stride;
  }
}
