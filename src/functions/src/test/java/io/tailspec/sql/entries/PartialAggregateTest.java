package io.tailspec.sql.entries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.alpha.TailIndex;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Sketch;
import io.tailspec.sql.catalogue.AggregateFunction;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.PartialAggregate;
import io.tailspec.testing.Draws;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Comparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** States as a stream uses them. */
class PartialAggregateTest {
  private static final int BATCH = 37;
  private static final double[] VALUES = Draws.pareto(1024 * BATCH, 1.5, 5);

  @ParameterizedTest
  @ValueSource(
      strings = {"tail_alpha", "tail_sketch", "tail_sketch_at", "tail_sketch_counts", "tail_merge"})
  void aStreamsStateDoesNotGrowWithItsBatches(String name) throws SQLException {
    assertThat(streamed(name, 1024).length).isLessThan(streamed(name, 128).length + 2500);
  }

  @Test
  void pooledBatchesKeepTheHistogramAndTheTail() throws SQLException {
    PartialAggregate state = new PartialAggregate(function("tail_sketch"), 0);
    state.absorb(streamed("tail_sketch", 1024));
    Sample pooled = Sample.fromBytes(((Cell.Bytes) state.result()).value());
    Sketch whole = Sketch.of(Arrays.copyOf(VALUES, 1024 * BATCH));
    assertThat(pooled.toJson().replaceFirst(".*\"histogram\"", ""))
        .isEqualTo(whole.toJson().replaceFirst(".*\"histogram\"", ""));
    assertThat(TailIndex.alpha(pooled).orElseThrow()).isCloseTo(1.5, within(0.06));
  }

  @Test
  void aStateOfALaterVersionIsRefused() throws SQLException {
    byte[] state = streamed("tail_alpha", 1);
    state[0]++;
    assertThatThrownBy(() -> new PartialAggregate(function("tail_alpha"), 0).absorb(state))
        .hasMessageContaining("newer Tailspec (state version 3)");
  }

  /** Each batch merges the stored state with a new one, as Spark does. */
  private static byte[] streamed(String name, int batches) throws SQLException {
    byte[] stored = {};
    for (int batch = 0; batch < batches; batch++) {
      PartialAggregate rows = new PartialAggregate(function(name), batch, 0);
      for (int i = batch * BATCH; i < (batch + 1) * BATCH; i++) {
        Object[] row =
            switch (name) {
              case "tail_sketch_at" -> new Object[] {VALUES[i], i + 1};
              case "tail_sketch_counts" -> new Object[] {VALUES[i], 1};
              case "tail_merge" -> new Object[] {Sketch.of(VALUES[i]).toBytes()};
              default -> new Object[] {VALUES[i]};
            };
        rows.add(new Arguments(row, Comparator.naturalOrder()));
      }
      PartialAggregate merged = new PartialAggregate(function(name), batch, 0);
      merged.absorb(stored);
      merged.absorb(rows.toBytes());
      stored = merged.toBytes();
    }
    return stored;
  }

  private static AggregateFunction function(String name) {
    return Catalogue.find(name, AggregateFunction.class).orElseThrow();
  }
}
