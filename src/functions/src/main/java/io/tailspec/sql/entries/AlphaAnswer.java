package io.tailspec.sql.entries;

import io.tailspec.alpha.AlphaFit;
import io.tailspec.alpha.Estimate;
import io.tailspec.alpha.SeriesFit;
import io.tailspec.alpha.Status;
import io.tailspec.internal.fit.TailFit;
import io.tailspec.internal.fit.ThetaPosterior;
import io.tailspec.sketch.Sample;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What any method says about α.
 *
 * @param line the fit to the spectrum with its interval, for the methods that make one
 */
record AlphaAnswer(
    long count, OptionalDouble alpha, Optional<Estimate> line, Status status, String message) {
  static AlphaAnswer of(AlphaFit fit) {
    return new AlphaAnswer(
        fit.count(),
        fit.estimate().stream().mapToDouble(Estimate::alpha).findAny(),
        fit.estimate(),
        fit.status(),
        fit.message());
  }

  static AlphaAnswer of(SeriesFit fit) {
    return new AlphaAnswer(fit.count(), fit.alpha(), Optional.empty(), fit.status(), fit.message());
  }

  /** Adds θ, with an interval at this credible level. */
  TailFit withTheta(Sample sample, double level) {
    return new TailFit(
        sample,
        alpha,
        line.map(fit -> new TailFit.Line(fit.low(), fit.high(), fit.j1(), fit.j2(), fit.sigma())),
        status.word(),
        message,
        ThetaPosterior.estimate(sample, level));
  }
}
