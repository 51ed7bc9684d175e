package io.tailspec.alpha;

import io.tailspec.alpha.AlphaOptions.Method;
import io.tailspec.internal.compute.BiasPrior;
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
 * Estimates the tail index α as 1/H, where H is the limiting slope of the {@linkplain Spectrum
 * max-spectrum}.
 *
 * <p>{@link Method#CUTOFF} is the estimator of Stoev, Michailidis and Taqqu (<a
 * href="https://doi.org/10.1109/TIT.2010.2103751">2011</a>): the generalized least squares line
 * (2.13) with the covariance (2.14), over scales chosen by the test of §5.2. The function ψ of that
 * covariance is computed in closed form, where the paper tabulates it by simulation. The interval
 * is an asymptotic normal confidence interval, (24) of Stoev and Michailidis (<a
 * href="https://arxiv.org/abs/1005.4329">2010</a>) with its misprinted limits swapped, or the
 * percentile confidence interval from permutations in §5.3 of the former. Neither allows for bias
 * or for the choice of scales.
 *
 * <p>The default, {@link Method#AUTO}, is not in the papers. It discards no scale. The logarithms
 * of the slopes Y<sub>j+1</sub> − Y<sub>j</sub> are modelled as ln H, plus sampling error with the
 * covariance that follows from (2.14), plus a bias that decays with j. Bayesian model averaging
 * over nine priors on that bias gives the posterior of H. The estimate is its median, and the
 * interval is an equal-tailed credible interval, whose frequentist coverage is measured in
 * docs/accuracy.md. {@link Method#SHUFFLED} does the same on the {@linkplain
 * Sample#shuffledSpectrum shuffled spectrum}.
 *
 * <p>Too little data is not an error: the result is empty, and a fit's {@link Status} says why.
 */
public final class TailIndex {
  private static final int MIN_SCALES = 3;
  private static final double COMPARED_CONFIDENCE = 0.95;

  /** Beyond this a p-value is near the least double. */
  private static final double MAX_Z = 36;

  private TailIndex() {}

  /**
   * Estimates α by the default method, without the cost of an interval and a status.
   *
   * @param spectrum the max-spectrum of the rows
   * @return α; empty for under 32 rows, constant or monotonic values, under three scales with
   *     positive maxima, or a spectrum that does not rise
   */
  public static OptionalDouble alpha(Spectrum spectrum) {
    int j1 = spectrum.firstScale();
    int j2 = spectrum.lastScale();
    return Diagnosis.obstacle(spectrum, j1, j2, MIN_SCALES).isPresent()
        ? OptionalDouble.empty()
        : OptionalDouble.of(new SlopeLimit(spectrum, j1, j2, BiasPrior.TUNED).alpha());
  }

  /**
   * Estimates α by the default method, without the cost of an interval and a status.
   *
   * @param sample a sketch or a series
   * @return α; empty as for {@link #alpha(Spectrum)}, and also if the rows are {@linkplain
   *     #isSorted(Sample) nearly sorted}
   */
  public static OptionalDouble alpha(Sample sample) {
    Spectrum spectrum = sample.spectrum();
    return isSorted(sample, spectrum) ? OptionalDouble.empty() : alpha(spectrum);
  }

  /**
   * Tests whether the order of the rows is that of their size and not of time.
   *
   * @param sample a sketch or a series
   * @return whether the rows are monotonic or, from 512 rows up, nearly so, as under a strong
   *     trend; or, from 256 rows up, sorted in long stretches
   */
  public static boolean isSorted(Sample sample) {
    return isSorted(sample, sample.spectrum());
  }

  private static boolean isSorted(Sample sample, Spectrum spectrum) {
    return spectrum.isSorted()
        || SampleChecks.isNearlySorted(spectrum, sample.toSketch().distribution());
  }

  /**
   * Tests whether two independent samples have the same α, by a z-test on the difference of ln α.
   * Each standard error is taken from the half of that estimate's 95% interval that faces the
   * other, so the test allows for bias as far as the intervals do.
   *
   * @param a one sample
   * @param b another, which shares no rows with the first
   * @param options how both are fitted; their confidence level is ignored
   * @return the two-sided p-value; empty unless both fits have the status {@link Status#OK}
   * @throws IllegalArgumentException as {@link #fit(Sample, AlphaOptions)} does
   */
  public static OptionalDouble compare(Sample a, Sample b, AlphaOptions options) {
    List<Estimate> both =
        Stream.of(a, b)
            .map(sample -> fit(sample, options.withLevel(COMPARED_CONFIDENCE)))
            .filter(fit -> fit.status() == Status.OK)
            .flatMap(fit -> fit.estimate().stream())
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
            * Normal.criticalValue(COMPARED_CONFIDENCE);
    return OptionalDouble.of(z < MAX_Z ? Erf.erfc(z / Math.sqrt(2)) : 0);
  }

  /**
   * Fits a spectrum with {@link AlphaOptions#DEFAULTS}. A spectrum does not show nearly sorted
   * rows, small counts, or an upper bound that few rows reach; {@link #fit(Sample, AlphaOptions)}
   * checks for those too.
   *
   * @param spectrum the max-spectrum of the rows
   * @return the estimate, if any, with its 95% credible interval and its status
   */
  public static AlphaFit fit(Spectrum spectrum) {
    return fitSpectrum(spectrum, AlphaOptions.DEFAULTS);
  }

  /**
   * Fits a sketch or a series.
   *
   * @param sample the rows
   * @param options the method and its settings
   * @return the estimate, if any, with its interval and its status
   * @throws IllegalArgumentException if {@link Method#CUTOFF} is to use permutations, and the
   *     sample is not a {@link Series} or permutations × rows exceeds 2e11
   * @throws java.util.concurrent.CancellationException if the thread is interrupted during the
   *     permutations
   */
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

  /**
   * Tabulates the max-spectrum for a plot, with the fitted line and pointwise asymptotic normal
   * confidence intervals.
   *
   * @param sample a sketch or a series
   * @param options how the line is fitted, and the confidence level
   * @return an unmodifiable list with one row for each scale from 1 to ⌊log₂ n⌋
   */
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

  /**
   * Fits α and the extremal index θ, and reports both as {@code tail_json} does.
   *
   * @param sample a sketch or a series
   * @param options how α is fitted, and the confidence or credible level of both intervals
   * @return a JSON object with the members {@code state} and {@code fit}, in which a missing or
   *     infinite number is null
   * @throws IllegalArgumentException as {@link #fit(Sample, AlphaOptions)} does
   */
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

  /**
   * Reports a fit by one of the methods that read the whole series, as {@code tail_json} does.
   *
   * @param series the series that was fitted
   * @param fit its fit
   * @return a JSON object with the members {@code state} and {@code fit}; the latter includes the
   *     default θ with its 95% credible interval
   */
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
      return new SlopeLimit(spectrum, j1, j2, BiasPrior.TUNED).fit(options.level());
    }
    return Cutoff.estimate(spectrum, j1, j2, options)
        .map(line -> Diagnosis.judge(spectrum, line, 0))
        .orElseGet(() -> Diagnosis.noSlope(spectrum));
  }

  /**
   * Estimates α by least squares over the scales from j to the second highest. This is α̂(j) in
   * (3.15) and §4 of Hamidieh, Stoev and Michailidis (<a
   * href="https://arxiv.org/abs/1005.4358">2009</a>).
   *
   * @param spectrum the max-spectrum of the rows
   * @param j the lowest scale of the regression
   * @param weights the kind of least squares
   * @return α; empty if j is below the first positive scale or is one of the top two, if the line
   *     does not rise, or if the rows are under 32, constant or monotonic
   */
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
