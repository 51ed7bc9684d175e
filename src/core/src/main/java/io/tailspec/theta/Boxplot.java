package io.tailspec.theta;

/**
 * A box plot of the resampled estimates of θ at one scale: step 6 of Algorithm 1 in Hamidieh, Stoev
 * and Michailidis (<a href="https://arxiv.org/abs/1005.4358">2009</a>).
 *
 * @param scale j, for blocks of 2<sup>j</sup> rows
 * @param blocks the number of complete blocks
 * @param alpha α from this scale and all higher ones but the last
 * @param minimum the least estimate
 * @param lowWhisker the least within 1.5 interquartile ranges of the box
 * @param lowerQuartile the first quartile
 * @param median the median
 * @param upperQuartile the third quartile
 * @param highWhisker the greatest within 1.5 interquartile ranges of the box
 * @param maximum the greatest estimate
 * @param outliers the number of estimates beyond the whiskers
 * @param normalLow the lower limit of the asymptotic normal confidence interval (5.23) around the
 *     median, at least 0
 * @param normalHigh its upper limit, at most 1
 * @param selected whether the scale is among those that {@link ResampledTheta#estimate} pools
 */
public record Boxplot(
    int scale,
    long blocks,
    double alpha,
    double minimum,
    double lowWhisker,
    double lowerQuartile,
    double median,
    double upperQuartile,
    double highWhisker,
    double maximum,
    int outliers,
    double normalLow,
    double normalHigh,
    boolean selected) {}
