package io.tailspec.sql.entries;

import static io.tailspec.sql.catalogue.SqlType.BIGINT;
import static io.tailspec.sql.entries.Parameters.SERIES;

import io.tailspec.risk.ExtremeValueFit;
import io.tailspec.risk.FitOptions;
import io.tailspec.risk.GevFit;
import io.tailspec.risk.GpdFit;
import io.tailspec.risk.Peaks;
import io.tailspec.risk.ThresholdRow;
import io.tailspec.sketch.Series;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Options;
import io.tailspec.sql.catalogue.SqlFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The catalogue's entries for peaks over a threshold and for block maxima. */
final class ExtremeValueFunctions {
  private enum Fit {
    LIKELIHOOD,
    LMOMENTS
  }

  private enum Maxima {
    GEV,
    GUMBEL
  }

  static final List<String> PEAK_KEYS = List.of("threshold", "quantile", "r");
  static final List<String> BLOCK_KEYS = List.of("block");
  static final List<String> FIT_KEYS = List.of("fit", "y", "at");

  private static final List<Field<GpdFit>> GPD =
      withTests(
          List.of(
              Field.optional("threshold", fit -> fit.peaks().threshold()),
              Field.whole("exceedances", BIGINT, fit -> fit.peaks().exceedances()),
              Field.whole("clusters", BIGINT, fit -> fit.peaks().clusters().size()),
              Field.optional("scale", GpdFit::scale),
              Field.optional("shape", GpdFit::shape)));

  private static final List<Field<GevFit>> GEV =
      withTests(
          List.of(
              Field.whole("blocks", BIGINT, GevFit::blocks),
              Field.optional("location", GevFit::location),
              Field.optional("scale", GevFit::scale),
              Field.optional("shape", GevFit::shape),
              Field.optional("location_se", GevFit::locationError)));

  private static final List<Field<ThresholdRow>> THRESHOLDS =
      List.of(
          Field.optional("threshold", row -> row.fit().peaks().threshold()),
          Field.whole("exceedances", BIGINT, row -> row.fit().peaks().exceedances()),
          Field.whole("clusters", BIGINT, row -> row.fit().peaks().clusters().size()),
          Field.optional("mean_excess", ThresholdRow::meanExcess),
          Field.optional("shape", row -> row.fit().shape()),
          Field.low("shape", ThresholdRow::shapeInterval),
          Field.high("shape", ThresholdRow::shapeInterval),
          Field.optional("p_value", row -> row.fit().fitPValue()),
          Field.flag("selected", ThresholdRow::selected),
          Field.message(row -> row.fit().message()));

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
              "One row with the generalized Pareto distribution of the peaks over a threshold, any slope, and a test of fit.",
              GPD,
              call ->
                  List.of(
                      gpd(
                          call.series(0, "finding the peaks"),
                          only(call.options(1).without("model", "gpd"), PEAK_KEYS, FIT_KEYS),
                          x -> x))),
          Entries.table(
              "tail_gev",
              SERIES,
              "One row with the generalized extreme-value distribution of block maxima, any slope, and a test of fit.",
              GEV,
              ExtremeValueFunctions::gev),
          Entries.table(
              "tail_thresholds",
              SERIES,
              "The mean excess, the shape with its interval and a test of fit, one row per threshold.",
              THRESHOLDS,
              ExtremeValueFunctions::thresholds),
          Entries.table(
              "tail_peaks",
              SERIES,
              "The peaks over a threshold, one row per cluster of exceedances.",
              PEAKS,
              call ->
                  peaks(
                          call.series(0, "finding the peaks"),
                          only(call.options(1).without("model", "gpd"), PEAK_KEYS, List.of()),
                          x -> x)
                      .clusters()));

  private ExtremeValueFunctions() {}

  /** Reads {@link #PEAK_KEYS} and {@link #FIT_KEYS}, and leaves other options to the caller. */
  static GpdFit gpd(Series series, Options text, DoubleUnaryOperator scale) {
    return GpdFit.of(series, own -> peaks(own, text, scale), fitOptions(text));
  }

  /** Reads {@link #BLOCK_KEYS} and {@link #FIT_KEYS}, likewise. */
  static GevFit gev(Series series, Options text, boolean isGumbel) {
    FitOptions options = fitOptions(text);
    return GevFit.of(
        series, text.whole("block").orElse(1), isGumbel ? options.withShapeZero() : options);
  }

  private static List<GevFit> gev(Arguments call) {
    Series series = call.series(0, "a fit to maxima");
    Options text = only(call.options(1).without(List.of("model")), BLOCK_KEYS, FIT_KEYS);
    return List.of(
        gev(
            series,
            text,
            call.options(1).choice("model", Maxima.values()).orElse(Maxima.GEV) == Maxima.GUMBEL));
  }

  private static FitOptions fitOptions(Options text) {
    FitOptions withY =
        text.choice("y", FitOptions.Y.values())
            .map(FitOptions.DEFAULTS::withY)
            .orElse(FitOptions.DEFAULTS);
    FitOptions placed = text.real("at").map(withY::withAt).orElse(withY);
    return text.choice("fit", Fit.values()).orElse(Fit.LIKELIHOOD) == Fit.LMOMENTS
        ? placed.withLMoments()
        : placed;
  }

  /** As for one fit, the run length is automatic unless it or the thresholds are given. */
  private static List<ThresholdRow> thresholds(Arguments call) {
    Series series = call.series(0, "finding the peaks");
    Options text =
        only(call.options(1), List.of("thresholds", "probabilities", "r", "level"), List.of("y"));
    Optional<double[]> given = text.reals("thresholds");
    if (given.isPresent()) {
      text.refuse(List.of("probabilities"), "no thresholds");
    } else {
      given =
          text.reals("probabilities")
              .map(
                  all ->
                      Arrays.stream(all)
                          .flatMap(p -> Peaks.aboveQuantile(series, p, 0).threshold().stream())
                          .toArray());
    }
    FitOptions options = fitOptions(text);
    return ThresholdRow.of(
        series,
        options,
        given.orElseGet(() -> ThresholdRow.grid(series, options)),
        runLength(text, given.isEmpty() && !text.keys().contains("r")),
        text.real("level").orElse(ThetaFunctions.LEVEL));
  }

  /** Empty where it is automatic. */
  private static OptionalInt runLength(Options text, boolean nothingIsGiven) {
    // A cluster's peak is not known if one of its lesser rows is censored.
    return text.has("r", "auto") || (nothingIsGiven && !text.has("y", "censored"))
        ? OptionalInt.empty()
        : OptionalInt.of(text.whole("r").orElse(0));
  }

  /** Both are chosen from the data unless some option is given. A threshold is put on the scale. */
  private static Peaks peaks(Series series, Options text, DoubleUnaryOperator scale) {
    boolean automatic = PEAK_KEYS.stream().noneMatch(text.keys()::contains);
    OptionalInt r = runLength(text, automatic);
    if (text.keys().contains("threshold")) {
      text.refuse(List.of("quantile"), "no threshold");
    }
    Optional<Double> threshold =
        automatic || text.has("threshold", "auto")
            ? Peaks.autoThreshold(series, fitOptions(text)).stream().boxed().findAny()
            : text.real("threshold").map(scale::applyAsDouble);
    Peaks peaks =
        threshold.isPresent()
            ? Peaks.above(series, threshold.get(), r.orElse(0))
            : Peaks.aboveQuantile(series, text.real("quantile").orElse(0.95), r.orElse(0));
    if (r.isPresent() || peaks.threshold().isEmpty()) {
      return peaks;
    }
    double found = peaks.threshold().orElseThrow();
    return Peaks.above(series, found, Peaks.autoRunLength(series, found));
  }

  private static Options only(Options text, List<String> keys, List<String> more) {
    text.allowOnly(Stream.concat(keys.stream(), more.stream()).toList());
    return text;
  }

  /**
   * The columns that both fits end in. The tests come last, so that the others keep their places.
   */
  private static <F extends ExtremeValueFit> List<Field<F>> withTests(List<Field<F>> own) {
    return Stream.concat(
            own.stream(),
            Stream.<Field<F>>of(
                Field.optional("scale_se", F::scaleError),
                Field.optional("shape_se", F::shapeError),
                Field.optional("log_likelihood", F::logLikelihood),
                Field.message(F::message),
                Field.optional("slope", F::slope),
                Field.optional("slope_se", F::slopeError),
                Field.optional("slope_p_value", F::slopePValue),
                Field.optional("fit_p_value", F::fitPValue)))
        .toList();
  }
}
