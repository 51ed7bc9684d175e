package io.tailspec.sketch.internal;

import java.util.Arrays;

/** The largest values so far. */
public final class LargestValues {
  public static final int CAPACITY = 64;

  // Once full, a heap with the least value at its root.
  private double[] heap = new double[4];
  private int size;
  private double threshold;

  /** Keeps the largest positive values. */
  public LargestValues() {
    this(0);
  }

  public LargestValues(double floor) {
    threshold = floor;
  }

  /** Keeps the value if it is among the largest. */
  public void add(double value) {
    if (value > threshold) {
      var unused = admit(value);
    }
  }

  /** Values above this belong here. */
  public double threshold() {
    return threshold;
  }

  /** Takes a value above the threshold, and returns the one that it displaces, or 0. */
  public double admit(double value) {
    if (size < CAPACITY) {
      if (size == heap.length) {
        heap = Arrays.copyOf(heap, 2 * size);
      }
      heap[size++] = value;
      if (size == CAPACITY) {
        Arrays.sort(heap); // An ascending array is a heap.
        threshold = heap[0];
      }
      return 0;
    }
    double displaced = heap[0];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && heap[child + 1] < heap[child]) {
        child++;
      }
      if (heap[child] >= value) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = value;
    threshold = heap[0];
    return displaced;
  }

  public double[] descending() {
    double[] ascending = Arrays.copyOf(heap, size);
    Arrays.sort(ascending);
    double[] descending = new double[size];
    Arrays.setAll(descending, i -> ascending[size - 1 - i]);
    return descending;
  }
}
