package io.tailspec.alpha;

import io.tailspec.alpha.AlphaOptions.Method;
import io.tailspec.internal.compute.Normal;
import io.tailspec.internal.fit.TailFit;
import io.tailspec.internal.fit.ThetaPosterior;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Series;
import io.tailspec.sketch.Spectrum;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;

/**
 * Estimates the tail index α. Too little data is no error: the fit's status says what is missing.
 */
public final class TailIndex {
  private static final int MIN_SCALES = 3;
  private static final double COMPARED_LEVEL = 0.95;

  /** Beyond this a p-value is near the least double. */
  private static final double MAX_Z = 36;

  private TailIndex() {}

  /** α by the default method, without the cost of its interval and status. */
  public static OptionalDouble alpha(Spectrum spectrum) {
    int j1 = spectrum.firstScale();
    int j2 = spectrum.lastScale();
    return Diagnosis.obstacle(spectrum, j1, j2, MIN_SCALES).isPresent()
        ? OptionalDouble.empty()
        : OptionalDouble.of(new SlopeLimit(spectrum, j1, j2).alpha());
  }

  /** Likewise for a sample, which also shows rows that are nearly sorted. */
  public static OptionalDouble alpha(Sample sample) {
    Spectrum spectrum = sample.spectrum();
    return isSorted(sample, spectrum) ? OptionalDouble.empty() : alpha(spectrum);
  }

  /** Whether the rows are sorted by size, or nearly, as they also are under a strong trend. */
  public static boolean isSorted(Sample sample) {
    return isSorted(sample, sample.spectrum());
  }

  private static boolean isSorted(Sample sample, Spectrum spectrum) {
    return spectrum.isSorted()
        || SampleChecks.isNearlySorted(spectrum, sample.toSketch().distribution());
  }

  /**
   * The two-sided p-value of both samples having the same α, if they share no rows. Empty if either
   * has no estimate. Each standard error is read off the side of the 95% interval that faces the
   * other.
   */
  public static OptionalDouble compare(Sample a, Sample b, AlphaOptions options) {
    List<Estimate> both =
        Stream.of(a, b)
            .flatMap(sample -> fit(sample, options.withLevel(COMPARED_LEVEL)).estimate().stream())
            .sorted(Comparator.comparingDouble(Estimate::alpha))
            .toList();
    if (both.size() < 2) {
      return OptionalDouble.empty();
    }
    Estimate heavy = both.get(0);
    Estimate light = both.get(1);
    double margin =
        Math.hypot(
            StrictMath.log(heavy.high() / heavy.alpha()),
            StrictMath.log(light.alpha() / light.low()));
    double z =
        StrictMath.log(light.alpha() / heavy.alpha())
            / margin
            * Normal.criticalValue(COMPARED_LEVEL);
    return OptionalDouble.of(z < MAX_Z ? Erf.erfc(z / Math.sqrt(2)) : 0);
  }

  /** Fits a spectrum by the default method. A sample's fit also finds a cap that few rows reach. */
  public static AlphaFit fit(Spectrum spectrum) {
    return fitSpectrum(spectrum, AlphaOptions.DEFAULTS);
  }

  /** Fits a sketch or a series. */
  public static AlphaFit fit(Sample sample, AlphaOptions options) {
    Spectrum spectrum =
        options.method() == Method.SHUFFLED ? sample.shuffledSpectrum() : sample.spectrum();
    AlphaFit fit = fitSpectrum(spectrum, options);
    if (fit.estimate().isPresent()) {
      fit = Diagnosis.withValues(fit, spectrum, sample.toSketch().distribution(), options);
    }
    if (options.method() != Method.CUTOFF || options.permutations() == 0) {
      return fit;
    }
    if (!(sample instanceof Series series)) {
      throw new IllegalArgumentException(
          "interval=permutation needs a series, but was given a sketch. Use tail_series(x ORDER BY ...) in place of tail_sketch");
    }
    return new AlphaFit(
        fit.count(),
        fit.estimate().map(line -> PermutationInterval.around(line, series, options)),
        fit.status(),
        fit.message());
  }

  /** The spectrum with its intervals and its fitted line, one row per scale. */
  public static List<SpectrumRow> spectrum(Sample sample, AlphaOptions options) {
    Spectrum spectrum = sample.spectrum();
    Spectrum shuffled = sample.shuffledSpectrum();
    Spectrum fitted = options.method() == Method.SHUFFLED ? shuffled : spectrum;
    Optional<Estimate> estimate =
        fitSpectrum(fitted, options)
            .estimate()
            .filter(line -> !SampleChecks.isNearlySorted(fitted, sample.toSketch().distribution()));
    double critical = Normal.criticalValue(options.level());
    // NaN stands for "none" here, and spreads to whatever depends on it.
    double slope = estimate.map(e -> 1 / e.alpha()).orElse(Double.NaN);
    double intercept = estimate.map(Estimate::intercept).orElse(Double.NaN);
    List<SpectrumRow> rows = new ArrayList<>();
    for (int j = 1; j <= spectrum.lastScale(); j++) {
      double y = y(spectrum, j);
      double margin = critical * slope * Math.sqrt(Covariance.of(spectrum, j, j));
      rows.add(
          new SpectrumRow(
              j,
              spectrum.blocks(j),
              known(y),
              known(y - margin),
              known(y + margin),
              known(intercept + slope * j),
              known(y(shuffled, j)),
              alphaFrom(fitted, j, options.weights())));
    }
    return List.copyOf(rows);
  }

  /** A JSON object with the state and its fit, θ included: that of {@code tail_json}. */
  public static String toJson(Sample sample, AlphaOptions options) {
    AlphaFit fit = fit(sample, options);
    return new TailFit(
            sample,
            fit.estimate().stream().mapToDouble(Estimate::alpha).findAny(),
            fit.estimate().map(e -> new TailFit.Line(e.low(), e.high(), e.j1(), e.j2(), e.sigma())),
            fit.status().word(),
            fit.message(),
            ThetaPosterior.estimate(sample, options.level()))
        .toJson();
  }

  /** Likewise for a fit by one of the methods that read the whole series. */
  public static String toJson(Series series, SeriesFit fit) {
    Optional<ThetaPosterior> theta = ThetaPosterior.estimate(series, AlphaOptions.DEFAULTS.level());
    return new TailFit(
            series, fit.alpha(), Optional.empty(), fit.status().word(), fit.message(), theta)
        .toJson();
  }

  private static AlphaFit fitSpectrum(Spectrum spectrum, AlphaOptions options) {
    int j1 = Math.max(spectrum.firstScale(), options.j1().orElse(1));
    int j2 = Math.min(spectrum.lastScale(), options.j2().orElse(Integer.MAX_VALUE));
    boolean cutoff = options.method() == Method.CUTOFF;
    // Two scales make a line, but only for someone who asked for just those.
    int scalesNeeded = cutoff && options.j1().equals(OptionalInt.of(j1)) ? 2 : MIN_SCALES;
    Optional<AlphaFit> obstacle = Diagnosis.obstacle(spectrum, j1, j2, scalesNeeded);
    if (obstacle.isPresent()) {
      return obstacle.get();
    }
    if (!cutoff) {
      return new SlopeLimit(spectrum, j1, j2).fit(options.level());
    }
    return Cutoff.estimate(spectrum, j1, j2, options)
        .map(line -> Diagnosis.judge(spectrum, line, 0))
        .orElseGet(() -> Diagnosis.noSlope(spectrum));
  }

  /** α from a plain line over scale j and all higher ones but the last: α̂(j) of Hamidieh et al. */
  public static OptionalDouble alphaFrom(Spectrum spectrum, int j, AlphaOptions.Weights weights) {
    int j2 = spectrum.lastScale() - 1;
    if (j < spectrum.firstScale() || Diagnosis.obstacle(spectrum, j, j2, 2).isPresent()) {
      return OptionalDouble.empty();
    }
    double slope = new Regression(spectrum, j, j2, weights).slope();
    return slope < Diagnosis.NO_SLOPE ? OptionalDouble.empty() : OptionalDouble.of(1 / slope);
  }

  private static double y(Spectrum spectrum, int j) {
    return j < spectrum.firstScale() ? Double.NaN : spectrum.y(j);
  }

  private static OptionalDouble known(double value) {
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }
}
