package io.tailspec.sketch.internal;

import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Sketch;
import io.tailspec.sketch.SketchMerger;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/**
 * A merge that may be begun on several machines and finished on one, with the result that one
 * {@link SketchMerger} would give. Spark's streaming checkpoints hold its bytes, so a change to
 * their layout needs a new version of {@code PartialAggregate}.
 */
public interface PartialMerge {
  /** Adds a sample whose place among the others does not matter. */
  void add(Sample sample);

  /** The merge of what was given to {@link #add}. */
  Sketch inAnyOrder();

  /** The same, taken in the order of the calls. Only for a merge that has absorbed nothing. */
  Sketch asAdded();

  /**
   * Merges what was given to {@link #add}, so that the state no longer grows with the number of
   * samples. Pooled blocks are then paired otherwise than in one merge of them all.
   */
  void compact();

  /** An estimate of the heap that the state takes, which errs on the high side. */
  long retainedBytes();

  /** Adds a sample whose place will be given later. Such samples are numbered from 0. */
  void hold(Sample sample);

  /**
   * The merge of what was given to {@link #hold}.
   *
   * @param restart whether the numbers are of all the samples, or of those since the last call
   */
  Sketch inOrder(boolean restart, IntStream numbers);

  /** Writes what {@link #absorb} reads. */
  void write(DataOutput out) throws IOException;

  /** Adds all that another merge had. Its held samples are numbered after ours. */
  void absorb(ByteBuffer in);
}
