package io.tailspec.sql.entries;

import static io.tailspec.sql.catalogue.SqlType.BIGINT;
import static io.tailspec.sql.entries.Parameters.SERIES;

import io.tailspec.risk.GevFit;
import io.tailspec.risk.GpdFit;
import io.tailspec.risk.Peaks;
import io.tailspec.risk.TailModel;
import io.tailspec.sketch.Series;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Options;
import io.tailspec.sql.catalogue.SqlFunction;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** The catalogue's entries for peaks over a threshold and for block maxima. */
final class ExtremeValueFunctions {
  static final List<String> GPD_KEYS = List.of("threshold", "quantile", "r");
  static final List<String> GEV_KEYS = List.of("block");

  private static final List<Field<GpdFit>> GPD =
      List.of(
          Field.optional("threshold", fit -> fit.peaks().threshold()),
          Field.whole("exceedances", BIGINT, fit -> fit.peaks().exceedances()),
          Field.whole("clusters", BIGINT, fit -> fit.peaks().clusters().size()),
          Field.optional("scale", GpdFit::scale),
          Field.optional("shape", GpdFit::shape),
          Field.optional("scale_se", GpdFit::scaleError),
          Field.optional("shape_se", GpdFit::shapeError),
          Field.optional("log_likelihood", GpdFit::logLikelihood),
          Field.message(GpdFit::message));

  private static final List<Field<GevFit>> GEV =
      List.of(
          Field.whole("blocks", BIGINT, GevFit::blocks),
          Field.optional("location", GevFit::location),
          Field.optional("scale", GevFit::scale),
          Field.optional("shape", GevFit::shape),
          Field.optional("location_se", GevFit::locationError),
          Field.optional("scale_se", GevFit::scaleError),
          Field.optional("shape_se", GevFit::shapeError),
          Field.optional("log_likelihood", GevFit::logLikelihood),
          Field.message(GevFit::message));

  private static final List<Field<Peaks.Cluster>> PEAKS =
      List.of(
          Field.whole("first_row", BIGINT, Peaks.Cluster::firstRow),
          Field.whole("last_row", BIGINT, Peaks.Cluster::lastRow),
          Field.whole("peak_row", BIGINT, Peaks.Cluster::peakRow),
          Field.real("peak", Peaks.Cluster::peak));

  static final List<SqlFunction> ALL =
      List.of(
          Entries.table(
              "tail_gpd",
              SERIES,
              "One row with the generalized Pareto distribution of the peaks over a threshold, by maximum likelihood.",
              GPD,
              call -> List.of(GpdFit.of(peaks(call)))),
          Entries.table(
              "tail_gev",
              SERIES,
              "One row with the generalized extreme-value distribution of block maxima, by maximum likelihood.",
              GEV,
              call ->
                  List.of(maxima(call.series(0, "a fit to maxima"), only(call, "gev", GEV_KEYS)))),
          Entries.table(
              "tail_peaks",
              SERIES,
              "The peaks over a threshold, one row per cluster of exceedances.",
              PEAKS,
              call -> peaks(call).clusters()));

  private ExtremeValueFunctions() {}

  /** Reads {@link #GPD_KEYS}, and leaves other options to the caller. */
  static TailModel gpd(Series series, Options text, DoubleUnaryOperator scale) {
    return GpdFit.of(peaks(series, text, scale));
  }

  /** Reads {@link #GEV_KEYS}, and leaves other options to the caller. */
  static TailModel gev(Series series, Options text) {
    return maxima(series, text);
  }

  private static GevFit maxima(Series series, Options text) {
    return GevFit.of(series, text.whole("block").orElse(1));
  }

  private static Peaks peaks(Arguments call) {
    return peaks(call.series(0, "finding the peaks"), only(call, "gpd", GPD_KEYS), x -> x);
  }

  /** Both are chosen from the data unless some option is given. A threshold is put on the scale. */
  private static Peaks peaks(Series series, Options text, DoubleUnaryOperator scale) {
    boolean automatic = GPD_KEYS.stream().noneMatch(text.keys()::contains);
    boolean autoRun = automatic || text.has("r", "auto");
    Options given = text.without("threshold", "auto").without("r", "auto");
    int r = given.whole("r").orElse(0);
    if (text.keys().contains("threshold")) {
      text.refuse(List.of("quantile"), "no threshold");
    }
    Optional<Double> threshold =
        automatic || text.has("threshold", "auto")
            ? Peaks.autoThreshold(series).stream().boxed().findAny()
            : given.real("threshold").map(scale::applyAsDouble);
    Peaks peaks =
        threshold.isPresent()
            ? Peaks.above(series, threshold.get(), r)
            : Peaks.aboveQuantile(series, given.real("quantile").orElse(0.95), r);
    if (!autoRun || peaks.threshold().isEmpty()) {
      return peaks;
    }
    double found = peaks.threshold().orElseThrow();
    return Peaks.above(series, found, Peaks.autoRunLength(series, found));
  }

  private static Options only(Arguments call, String model, List<String> keys) {
    Options text = call.options(1).without("model", model);
    text.allowOnly(keys);
    return text;
  }
}
