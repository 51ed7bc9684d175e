package io.tailspec.models;

import java.util.List;
import java.util.OptionalDouble;

/**
 * One distribution's fit to the tail, and its likelihood-ratio test against the power law.
 *
 * @param model the distribution
 * @param xMin where the tail starts; empty if none was given and none can be found
 * @param tailRows the number of values from {@code xMin} up, or of positive values if that is empty
 * @param parameters the estimates; empty if there is no fit, or if the best fit is the power-law
 *     limit
 * @param logLikelihood the log-likelihood of the tail's values; empty if there is no fit
 * @param ratio the power law's log-likelihood less this one's, so positive where the power law fits
 *     better. It is Vuong's normalised statistic, except for {@link Model#TRUNCATED_POWER}. Empty
 *     for {@link Model#POWER}, and if there is no fit
 * @param pValue the p-value of the ratio, if both fit equally well; empty if the ratio is
 * @param message what the test shows at the 5% significance level, or why a value is missing
 */
public record ModelRow(
    Model model,
    OptionalDouble xMin,
    long tailRows,
    List<Parameter> parameters,
    OptionalDouble logLikelihood,
    OptionalDouble ratio,
    OptionalDouble pValue,
    String message) {

  /**
   * A maximum likelihood estimate.
   *
   * @param name the parameter's name, as listed for its {@link Model}
   * @param value the estimate
   */
  public record Parameter(String name, double value) {}

  static ModelRow unfitted(Model model, OptionalDouble xMin, long tailRows, String reason) {
    OptionalDouble none = OptionalDouble.empty();
    return new ModelRow(model, xMin, tailRows, List.of(), none, none, none, reason);
  }
}
