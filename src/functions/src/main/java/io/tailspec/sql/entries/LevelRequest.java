package io.tailspec.sql.entries;

import io.tailspec.internal.bound.BoundedFit;
import io.tailspec.internal.compute.Bounds;
import io.tailspec.risk.LevelRow;
import io.tailspec.risk.TailModel;
import io.tailspec.risk.TailRisk;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Series;
import io.tailspec.sketch.Sketch;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Options;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options of the functions of levels, and the model that they ask for. */
public final class LevelRequest {
  private enum Model {
    AUTO,
    EMPIRICAL,
    POWER,
    GPD,
    GEV,
    GUMBEL
  }

  private final Arguments call;
  private final Options text;
  private final Model model;
  private final OptionalDouble perYear;
  private final double level;
  private final Optional<Double> bound;

  /** What is left of the options for the model. */
  private final Options rest;

  private @Nullable Sample sample;

  /** Takes the keys that only this function has, if any. */
  LevelRequest(Arguments call, int optionsAt, String... own) {
    this.call = call;
    text = call.options(optionsAt);
    List<String> common =
        Stream.concat(Stream.of("model", "level", "per_year", "bound"), Stream.of(own)).toList();
    rest = text.without(common);
    boolean ofAlpha = rest.keys().stream().anyMatch(List.of("method", "j1", "j2")::contains);
    model = text.choice("model", Model.values()).orElse(ofAlpha ? Model.POWER : Model.AUTO);
    if (model != Model.POWER) {
      rest.refuse(List.of("method", "j1", "j2"), "model=power");
    }
    if (model == Model.AUTO || model == Model.EMPIRICAL) {
      rest.refuse(ExtremeValueFunctions.PEAK_KEYS, "model=gpd");
      rest.refuse(ExtremeValueFunctions.BLOCK_KEYS, "model=gev");
      rest.refuse(ExtremeValueFunctions.FIT_KEYS, "model=gpd, model=gev or model=gumbel");
      text.allowOnly(common);
    } else if (model != Model.POWER) {
      List<String> keys =
          model == Model.GPD ? ExtremeValueFunctions.PEAK_KEYS : ExtremeValueFunctions.BLOCK_KEYS;
      text.allowOnly(
          Stream.of(common, keys, ExtremeValueFunctions.FIT_KEYS).flatMap(List::stream).toList());
    }
    level = Bounds.probability("level", text.real("level").orElse(ThetaFunctions.LEVEL));
    bound = text.real("bound");
    perYear = text.real("per_year").stream().mapToDouble(LevelRequest::rate).findAny();
  }

  /** The model that these options give for a sketch or a series. */
  public static TailModel modelOf(Sample sample, String options) {
    return new LevelRequest(
            new Arguments(new Object[] {sample.toBytes(), options}, Comparator.naturalOrder()), 1)
        .model();
  }

  TailModel model() {
    return switch (model) {
      case AUTO -> bounded(TailRisk.of(sample()));
      case EMPIRICAL -> bounded(TailRisk.empirical(sample()));
      case POWER -> bounded(new AlphaRequest(call, rest).powerTail());
      case GPD ->
          bounded("model=gpd", (series, scale) -> ExtremeValueFunctions.gpd(series, rest, scale));
      case GEV, GUMBEL ->
          bounded(
              "model=" + Options.word(model),
              (series, scale) -> ExtremeValueFunctions.gev(series, rest, model == Model.GUMBEL));
    };
  }

  private TailModel bounded(TailRisk risk) {
    return bound.map(risk::withBound).orElse(risk);
  }

  private TailModel bounded(String name, BiFunction<Series, DoubleUnaryOperator, TailModel> fit) {
    Series series = call.series(0, name);
    return bound.isPresent() ? BoundedFit.of(series, bound.get(), fit) : fit.apply(series, x -> x);
  }

  Sample sample() {
    if (sample == null) {
      sample = call.sample(0);
    }
    return sample;
  }

  double level() {
    return level;
  }

  double rowsPerPeriod() {
    return perYear.orElse(1);
  }

  /** A period in rows. The models check one that was given in rows. */
  double rows(double period) {
    double rows = period * rowsPerPeriod();
    if (perYear.isPresent() && !(rows >= 1 && rows <= 1e18)) {
      throw new IllegalArgumentException(
          "a period in years, times per_year, must be from 1 to 1e18 rows");
    }
    return rows;
  }

  List<LevelRow> table() {
    double[] periods =
        text.reals("periods").orElseGet(() -> LevelRow.grid(sample().count(), rowsPerPeriod()));
    Arrays.stream(periods).forEach(this::rows);
    // The rows' own quantiles are not those at one y, nor those of uncensored rows.
    return LevelRow.of(
        model(),
        rest.keys().contains("y") ? Sketch.of() : sample(),
        periods,
        rowsPerPeriod(),
        level);
  }

  private static double rate(double perYear) {
    if (!(perYear >= 1e-6 && perYear <= 1e18)) {
      throw new IllegalArgumentException(
          "per_year is the number of rows in a year, and must be from 1e-6 to 1e18");
    }
    return perYear;
  }
}
