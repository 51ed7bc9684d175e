package io.tailspec.h2;

import java.sql.Connection;
import java.sql.SQLException;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Generated from the catalogue by GeneratedFilesTest. H2 wants a class or a method per function,
 * and databases store these names, so none may change. They are for H2 to call, not for Java.
 */
public final class EntryPoints {
  private EntryPoints() {}

  public static final class TailAlpha extends H2Aggregate {
    public TailAlpha() {
      super("tail_alpha");
    }
  }

  public static final class TailTheta extends H2Aggregate {
    public TailTheta() {
      super("tail_theta");
    }
  }

  public static final class TailSketch extends H2Aggregate {
    public TailSketch() {
      super("tail_sketch");
    }
  }

  public static final class TailSeries extends H2Aggregate {
    public TailSeries() {
      super("tail_series");
    }
  }

  public static final class TailPairs extends H2Aggregate {
    public TailPairs() {
      super("tail_pairs");
    }
  }

  public static final class TailSketchAt extends H2Aggregate {
    public TailSketchAt() {
      super("tail_sketch_at");
    }
  }

  public static final class TailSketchCounts extends H2Aggregate {
    public TailSketchCounts() {
      super("tail_sketch_counts");
    }
  }

  public static final class TailSketchBuckets extends H2Aggregate {
    public TailSketchBuckets() {
      super("tail_sketch_buckets");
    }
  }

  public static final class TailMerge extends H2Aggregate {
    public TailMerge() {
      super("tail_merge");
    }
  }

  public static byte @Nullable [] tailAppend(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_append", byte[].class, connection, arguments);
  }

  public static byte @Nullable [] tailWeight(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_weight", byte[].class, connection, arguments);
  }

  public static @Nullable Double tailAlphaOf(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_alpha_of", Double.class, connection, arguments);
  }

  public static @Nullable Double tailAlphaLow(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_alpha_low", Double.class, connection, arguments);
  }

  public static @Nullable Double tailAlphaHigh(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_alpha_high", Double.class, connection, arguments);
  }

  public static @Nullable String tailStatus(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_status", String.class, connection, arguments);
  }

  public static @Nullable Long tailCount(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_count", Long.class, connection, arguments);
  }

  public static @Nullable Double tailCompare(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_compare", Double.class, connection, arguments);
  }

  public static @Nullable String tailJson(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_json", String.class, connection, arguments);
  }

  public static TableResult tailFit(Connection connection, Value... arguments) throws SQLException {
    return H2Table.call("tail_fit", connection, arguments);
  }

  public static TableResult tailSpectrum(Connection connection, Value... arguments)
      throws SQLException {
    return H2Table.call("tail_spectrum", connection, arguments);
  }

  public static @Nullable Double tailThetaOf(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_theta_of", Double.class, connection, arguments);
  }

  public static @Nullable Double tailThetaLow(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_theta_low", Double.class, connection, arguments);
  }

  public static @Nullable Double tailThetaHigh(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_theta_high", Double.class, connection, arguments);
  }

  public static TableResult tailThetaBoxplot(Connection connection, Value... arguments)
      throws SQLException {
    return H2Table.call("tail_theta_boxplot", connection, arguments);
  }

  public static TableResult tailThetaRanges(Connection connection, Value... arguments)
      throws SQLException {
    return H2Table.call("tail_theta_ranges", connection, arguments);
  }

  public static @Nullable Double tailQuantile(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_quantile", Double.class, connection, arguments);
  }

  public static @Nullable Double tailQuantileLow(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_quantile_low", Double.class, connection, arguments);
  }

  public static @Nullable Double tailQuantileHigh(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_quantile_high", Double.class, connection, arguments);
  }

  public static @Nullable Double tailShortfall(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_shortfall", Double.class, connection, arguments);
  }

  public static @Nullable Double tailShortfallLow(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_shortfall_low", Double.class, connection, arguments);
  }

  public static @Nullable Double tailShortfallHigh(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_shortfall_high", Double.class, connection, arguments);
  }

  public static @Nullable Double tailReturnLevel(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_return_level", Double.class, connection, arguments);
  }

  public static @Nullable Double tailReturnLevelLow(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_return_level_low", Double.class, connection, arguments);
  }

  public static @Nullable Double tailReturnLevelHigh(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_return_level_high", Double.class, connection, arguments);
  }

  public static @Nullable Double tailProbability(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_probability", Double.class, connection, arguments);
  }

  public static @Nullable Double tailProbabilityLow(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_probability_low", Double.class, connection, arguments);
  }

  public static @Nullable Double tailProbabilityHigh(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_probability_high", Double.class, connection, arguments);
  }

  public static @Nullable Double tailReturnPeriod(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_return_period", Double.class, connection, arguments);
  }

  public static TableResult tailLevels(Connection connection, Value... arguments)
      throws SQLException {
    return H2Table.call("tail_levels", connection, arguments);
  }

  public static TableResult tailQuantiles(Connection connection, Value... arguments)
      throws SQLException {
    return H2Table.call("tail_quantiles", connection, arguments);
  }

  public static TableResult tailChange(Connection connection, Value... arguments)
      throws SQLException {
    return H2Table.call("tail_change", connection, arguments);
  }

  public static TableResult tailDependence(Connection connection, Value... arguments)
      throws SQLException {
    return H2Table.call("tail_dependence", connection, arguments);
  }

  public static TableResult tailGpd(Connection connection, Value... arguments) throws SQLException {
    return H2Table.call("tail_gpd", connection, arguments);
  }

  public static TableResult tailGev(Connection connection, Value... arguments) throws SQLException {
    return H2Table.call("tail_gev", connection, arguments);
  }

  public static TableResult tailThresholds(Connection connection, Value... arguments)
      throws SQLException {
    return H2Table.call("tail_thresholds", connection, arguments);
  }

  public static TableResult tailPeaks(Connection connection, Value... arguments)
      throws SQLException {
    return H2Table.call("tail_peaks", connection, arguments);
  }

  public static TableResult tailScaling(Connection connection, Value... arguments)
      throws SQLException {
    return H2Table.call("tail_scaling", connection, arguments);
  }

  public static TableResult tailPartition(Connection connection, Value... arguments)
      throws SQLException {
    return H2Table.call("tail_partition", connection, arguments);
  }

  public static TableResult tailHill(Connection connection, Value... arguments)
      throws SQLException {
    return H2Table.call("tail_hill", connection, arguments);
  }

  public static TableResult tailModels(Connection connection, Value... arguments)
      throws SQLException {
    return H2Table.call("tail_models", connection, arguments);
  }

  public static @Nullable Double tailRate(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_rate", Double.class, connection, arguments);
  }

  public static @Nullable Double tailMemory(Connection connection, Value... arguments)
      throws SQLException {
    return H2Scalar.call("tail_memory", Double.class, connection, arguments);
  }

  public static TableResult tailSimulate(Connection connection, Value... arguments)
      throws SQLException {
    return H2Table.call("tail_simulate", connection, arguments);
  }
}
