package io.tailspec.benchmark;

import io.tailspec.accuracy.ReqStudy;
import io.tailspec.sketch.Sketch;
import io.tailspec.sketch.SketchBuilder;
import io.tailspec.sketch.Spectrum;
import io.tailspec.testing.Draws;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** 2^24 Pareto values from an array. */
@State(Scope.Benchmark)
public class ArrayBenchmark {
  private final double[] values = Draws.pareto(1 << 24, 1.5, 1);

  @Benchmark
  public double sum() {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  @Benchmark
  public Spectrum spectrum() {
    return Spectrum.of(values);
  }

  @Benchmark
  public byte[] sketch() {
    return Sketch.of(values).toBytes();
  }

  @Benchmark
  public byte[] sketchSingly() {
    SketchBuilder sketch = new SketchBuilder();
    for (double value : values) {
      sketch.add(value);
    }
    return sketch.build().toBytes();
  }

  @Benchmark
  public byte[] req() {
    return ReqStudy.req(values).toByteArray();
  }
}
