package io.tailspec.sql.entries;

import io.tailspec.alpha.AlphaOptions;
import io.tailspec.alpha.SeriesFit;
import io.tailspec.alpha.SpectrumRow;
import io.tailspec.alpha.TailIndex;
import io.tailspec.hill.UpperTail;
import io.tailspec.internal.compute.Bounds;
import io.tailspec.risk.TailRisk;
import io.tailspec.scaling.ScalingFunction;
import io.tailspec.scaling.ScalingOptions;
import io.tailspec.scan.ScanOptions;
import io.tailspec.scan.Scanning;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Series;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Options;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options of the functions of α, and what they ask for. */
final class AlphaRequest {
  /** The first three fit a spectrum, and the others need a series. */
  private enum Method {
    AUTO("j1", "j2"),
    CUTOFF("j1", "j2", "weights", "p", "b", "interval", "n_out", "seed"),
    SHUFFLED("j1", "j2"),
    HILL("k"),
    MOMENT("k"),
    SCALING("points", "branch", "demean"),
    SCAN("statistic", "r", "scan", "scans", "average", "intercept", "m", "b", "seed");

    @SuppressWarnings("ImmutableEnumChecker") // A stream's list is immutable.
    private final List<String> keys;

    Method(String... own) {
      keys = Stream.concat(Stream.of("method", "level"), Stream.of(own)).toList();
    }
  }

  private enum Interval {
    NORMAL,
    PERMUTATION
  }

  private static final int PERMUTATIONS = 1000;

  private final Arguments call;
  private final Options text;
  private final Method method;
  private final AlphaOptions spectrumOptions;
  private @Nullable Sample sample;
  private final Optional<Function<Series, SeriesFit>> seriesMethod;

  /** Checks the options, and leaves the sample unread. */
  AlphaRequest(Arguments call) {
    this(call, call.options(1));
  }

  /** Likewise where the options are not the second argument. */
  AlphaRequest(Arguments call, Options text) {
    this.call = call;
    this.text = text;
    method = text.choice("method", Method.values()).orElse(Method.AUTO);
    checkKeys();
    seriesMethod = seriesMethod();
    AlphaOptions options =
        text.real("level").map(AlphaOptions.DEFAULTS::withLevel).orElse(AlphaOptions.DEFAULTS);
    spectrumOptions = seriesMethod.isPresent() ? options : forSpectrum(options);
  }

  /** The fit. An interval that takes long is left out unless it is wanted. */
  AlphaAnswer answer(boolean withInterval) {
    if (seriesMethod.isPresent()) {
      return AlphaAnswer.of(seriesMethod.get().apply((Series) sample()));
    }
    return AlphaAnswer.of(
        TailIndex.fit(
            sample(), withInterval ? spectrumOptions : spectrumOptions.withPermutations(0)));
  }

  TailRisk powerTail() {
    if (seriesMethod.isEmpty()) {
      return TailRisk.power(sample(), spectrumOptions);
    }
    AlphaAnswer fit = answer(false);
    return new TailRisk(sample(), fit.alpha(), fit.status());
  }

  /** The p-value of the same α in another sample. */
  OptionalDouble compareWith(Sample other) {
    AlphaOptions options = spectrumOptions("gives no interval");
    return TailIndex.compare(sample(), other, options);
  }

  /** The first argument, read once. */
  Sample sample() {
    if (sample == null) {
      sample = seriesMethod.isPresent() ? series() : call.sample(0);
    }
    return sample;
  }

  double level() {
    return text.real("level").orElse(ThetaFunctions.LEVEL);
  }

  List<SpectrumRow> spectrum() {
    AlphaOptions options = spectrumOptions("fits no spectrum");
    return TailIndex.spectrum(sample(), options);
  }

  private AlphaOptions spectrumOptions(String lack) {
    if (seriesMethod.isPresent()) {
      throw new IllegalArgumentException(
          "method must be one of auto, cutoff, shuffled, since "
              + Options.word(method)
              + " "
              + lack);
    }
    return spectrumOptions;
  }

  private void checkKeys() {
    if (method.keys.containsAll(text.keys())) {
      return;
    }
    String valid =
        "With method=" + Options.word(method) + " the options are " + Options.list(method.keys);
    for (String key : text.keys()) {
      List<String> owners =
          Stream.of(Method.values())
              .filter(other -> other.keys.contains(key))
              .map(Options::word)
              .toList();
      if (!owners.isEmpty() && !method.keys.contains(key)) {
        text.refuse(List.of(key), "method=" + String.join(" or ", owners) + ". " + valid);
      }
    }
    text.allowOnly(method.keys, valid);
  }

  private Series series() {
    return call.series(0, "method=" + Options.word(method));
  }

  private Optional<Function<Series, SeriesFit>> seriesMethod() {
    return switch (method) {
      case AUTO, CUTOFF, SHUFFLED -> Optional.empty();
      case HILL, MOMENT -> {
        Optional<Integer> given = text.whole("k");
        yield Optional.of(
            series -> {
              UpperTail tail = new UpperTail(series);
              int k = given.orElse(tail.defaultK());
              return method == Method.HILL ? tail.hill(k) : tail.moment(k);
            });
      }
      case SCALING -> {
        ScalingOptions options = ScalingFunctions.read(text);
        yield Optional.of(series -> new ScalingFunction(series, options).fit());
      }
      case SCAN -> {
        ScanOptions options = ScanFunctions.read(text);
        yield Optional.of(series -> Scanning.alpha(series, options));
      }
    };
  }

  private AlphaOptions forSpectrum(AlphaOptions common) {
    AlphaOptions options = common.withMethod(AlphaOptions.Method.valueOf(method.name()));
    options = text.whole("j1").map(options::withJ1).orElse(options);
    options = text.whole("j2").map(options::withJ2).orElse(options);
    options =
        text.choice("weights", AlphaOptions.Weights.values())
            .map(options::withWeights)
            .orElse(options);
    options = text.real("p").map(options::withSignificance).orElse(options);
    options = text.whole("b").map(options::withBackStart).orElse(options);
    if (text.choice("interval", Interval.values()).orElse(Interval.NORMAL) == Interval.NORMAL) {
      text.refuse(List.of("n_out", "seed"), "interval=permutation");
      return options;
    }
    options = text.seed().map(options::withSeed).orElse(options);
    return options.withPermutations(
        Bounds.between("n_out", text.whole("n_out").orElse(PERMUTATIONS), 2, Bounds.MAX_PASSES));
  }
}
