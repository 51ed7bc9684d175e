package io.tailspec.risk;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a fitted GPD and a fitted GEV both tell. With a {@linkplain FitOptions#withY covariate}, the
 * parameters and all risk measures are those at {@linkplain FitOptions#withAt one value} of it.
 */
public sealed interface ExtremeValueFit extends TailModel permits GpdFit, GevFit {
  /** {@return the scale σ; empty if the fit failed} */
  OptionalDouble scale();

  /**
   * {@return the shape ξ, which is 1/α for a power-law tail, 0 for an exponential one and negative
   * for a bounded one; empty if the fit failed}
   */
  OptionalDouble shape();

  /**
   * {@return the change in the location, or in the logarithm of the scale, for each unit of the
   * covariate; empty without one, or if the fit failed}
   */
  OptionalDouble slope();

  /**
   * {@return the standard error of σ; empty if the fit failed, or ξ is at most −0.5 or had to be
   * held}
   */
  OptionalDouble scaleError();

  /**
   * {@return the standard error of ξ; empty as for {@link #scaleError}, and for a shape of 0 by
   * choice}
   */
  OptionalDouble shapeError();

  /**
   * {@return the standard error of the slope; empty without one, and as for {@link #scaleError}}
   */
  OptionalDouble slopeError();

  /**
   * {@return the two-sided p-value of a slope of 0, by the likelihood ratio, or for a GPD's
   * threshold by the rank score; empty without a slope}
   */
  OptionalDouble slopePValue();

  /**
   * {@return the p-value of the Anderson-Darling test of the fitted family, which allows for the
   * estimation and for rounded or censored values; empty where the likelihood has no regular
   * maximum}
   */
  OptionalDouble fitPValue();

  /** {@return the log-likelihood of the fitted values at the estimate; empty if the fit failed} */
  OptionalDouble logLikelihood();

  /**
   * {@return one point for each fitted value that is not censored, ascending; none if the fit
   * failed}
   */
  List<QqPoint> qqPlot();

  /** {@return why the fit failed, or cautions about it; empty if there are none} */
  Optional<String> message();
}
