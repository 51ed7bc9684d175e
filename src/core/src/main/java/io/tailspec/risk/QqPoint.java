package io.tailspec.risk;

/**
 * One point of a fit's quantile-quantile plot.
 *
 * @param fitted the fitted distribution's quantile at the value's plotting position
 * @param observed the maximum or the peak; with a covariate, moved to the y of the fit's answers
 */
public record QqPoint(double fitted, double observed) {}
