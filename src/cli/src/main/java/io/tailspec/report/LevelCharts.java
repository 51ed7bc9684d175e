package io.tailspec.report;

import static io.tailspec.report.ChartWriter.point;

import io.tailspec.files.BadInput;
import io.tailspec.risk.ExtremeValueFit;
import io.tailspec.risk.GpdFit;
import io.tailspec.risk.Interval;
import io.tailspec.risk.QqPoint;
import io.tailspec.sketch.Distribution;
import io.tailspec.sketch.Sample;
import io.tailspec.theta.ExtremalIndex;
import io.tailspec.theta.ThetaEstimate;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One group's answer, its return levels, and the plots by which a fit is judged. */
final class LevelCharts {
  private static final int CURVE_POINTS = 30;

  /** A profile interval takes a fraction of a second. */
  private static final int PROFILE_POINTS = 9;

  /** Each observed point lies this much further down the ranks than the last. */
  private static final double RANK_STEP = 1.1;

  private static final int QQ_POINTS = 300;

  private final Group group;
  private final Request request;
  private final Sample sample;
  private final FittedModel model;
  private final RiskMeasures measures;
  private final ChartWriter out;

  LevelCharts(Group group, Sample sample, Request request, ChartWriter out) throws BadInput {
    this.group = group;
    this.request = request;
    this.sample = sample;
    this.out = out;
    model = new FittedModel(sample, group.rows(), request, group.perYear());
    measures = new RiskMeasures(model, request);
  }

  /** From 1 up to a limit, and further apart as they grow. */
  static DoubleStream ranks(double last) {
    return DoubleStream.iterate(
        1, rank -> rank <= last, rank -> Math.max(rank + 1, Math.floor(rank * RANK_STEP)));
  }

  void write() throws IOException {
    List<Question> asked = request.questions().levels();
    List<Question> questions =
        asked.isEmpty() ? Headline.usualQuestions(sample.count(), group.perYear()) : asked;
    List<RiskMeasures.Level> known =
        (asked.isEmpty() ? questions.stream().map(measures::answer) : group.levels().stream())
            .flatMap(Optional::stream)
            .toList();
    out.json()
        .writeStringField(
            "answer",
            Headline.levels(
                known, request.questions().fitting().hasSlope() ? " " + model.where() : ""));
    out.json()
        .writeStringField(
            "trust",
            known.isEmpty()
                ? "No quantile or return level is given. "
                    + measures.reason(questions.get(questions.size() - 1))
                : trust(known));
    writeLevels(known);
    Optional<ExtremeValueFit> fit = model.parametric();
    if (fit.isPresent()) {
      out.json().writeStringField("fit", Headline.fit(model, request));
      writeChecks(fit.get());
    }
  }

  private String trust(List<RiskMeasures.Level> known) {
    boolean isPastCensoring =
        request.questions().fitting().censored() != null
            && known.stream()
                .anyMatch(
                    level ->
                        request.treatment().signed(level.value())
                            > sample.distribution().valueAt(0).orElseThrow());
    return isPastCensoring
        ? "That lies beyond the limit at which the values stop, and rests on the fit alone, so go by its 95% interval."
        : Headline.trust(known, group.fit());
  }

  /** Up to ten times the data, or past the longest period that was asked for. */
  private void writeLevels(List<RiskMeasures.Level> known) throws IOException {
    double count = (double) sample.count();
    double last =
        Math.max(
            Headline.TESTED_REACH * count,
            2 * known.stream().mapToDouble(RiskMeasures.Level::rows).max().orElse(0));
    boolean years = model.perYear().orElse(Double.NaN) <= count / 2;
    double unit = years ? model.perYear().orElseThrow() : 1;
    double size = clusterSize();
    double first =
        model.block().isPresent()
            ? 1.5 * model.block().orElseThrow()
            : Math.max(5 * size, count / 1e3);
    int points = model.parametric().isPresent() ? PROFILE_POINTS : CURVE_POINTS;
    Stream<RiskMeasures.Level> curve =
        IntStream.range(0, points)
            .mapToDouble(i -> first * Math.pow(last / first, i / (points - 1.0)))
            .mapToObj(rows -> measures.answer(new Question("", "", rows, Question.Unit.ROWS)))
            .flatMap(Optional::stream);
    Function<RiskMeasures.Level, double[]> placed =
        level -> point(level.rows() / unit, level.value(), level.low(), level.high());
    out.json().writeObjectFieldStart("levels");
    out.json().writeBooleanField("years", years);
    out.points(
        "curve",
        Stream.concat(curve, known.stream().filter(level -> level.question().isPeriod()))
            .sorted(Comparator.comparingDouble(RiskMeasures.Level::rows))
            .map(placed));
    out.points(
        "asked",
        known.stream()
            .filter(level -> level.question().unit() != Question.Unit.SHORTFALL)
            .map(placed));
    out.points(
        "observed",
        observed(size)
            .filter(event -> event[0] >= first)
            .map(event -> point(event[0] / unit, event[1])));
    out.json().writeEndObject();
  }

  /**
   * The period in rows of the k-th largest event, which is about the record's length over k, and
   * its size.
   */
  private Stream<double[]> observed(double clusterSize) {
    Transformation treatment = request.treatment();
    if (model.block().isPresent()) {
      double[] maxima = model.observedMaxima();
      return ranks(maxima.length)
          .mapToObj(
              rank ->
                  point(
                      model.block().orElseThrow() * (maxima.length + 1) / rank,
                      maxima[maxima.length - (int) rank]));
    } else if (request.questions().fitting().isPaired()) {
      return Stream.empty();
    }
    double count = (double) sample.count();
    Distribution values = sample.distribution();
    return ranks((count - 1) / clusterSize)
        .mapToObj(
            rank ->
                point(
                    (count + 1) / rank,
                    treatment.signed(values.valueAt(clusterSize * (rank - 1)).orElseThrow())));
  }

  /** How many rows above a level make one event, on average. */
  private double clusterSize() {
    if (model.parametric().orElse(null) instanceof GpdFit gpd
        && !gpd.peaks().clusters().isEmpty()) {
      return (double) gpd.peaks().exceedances() / gpd.peaks().clusters().size();
    }
    return 1
        / ExtremalIndex.estimateOverAllScales(
                sample, sample.distribution(), RiskMeasures.CONFIDENCE)
            .map(ThetaEstimate::theta)
            .orElse(1.0);
  }

  private void writeChecks(ExtremeValueFit fit) throws IOException {
    List<QqPoint> qq = fit.qqPlot();
    // Every point at the top, and evenly spaced ones under that.
    int stride = 1 + qq.size() / QQ_POINTS;
    out.points(
        "fitted",
        IntStream.range(0, qq.size())
            .filter(i -> i % stride == 0 || i >= qq.size() - QQ_POINTS / 3)
            .mapToObj(
                i ->
                    point(model.toUsers(qq.get(i).fitted()), model.toUsers(qq.get(i).observed()))));
    out.points(
        "threshold", model.parameter("threshold").stream().mapToObj(threshold -> point(threshold)));
    out.points(
        "thresholds",
        model.thresholds(group.rows().orElseThrow()).stream()
            .map(
                row ->
                    point(
                        request.treatment().signed(row.fit().peaks().threshold().orElseThrow()),
                        row.fit().peaks().clusters().size(),
                        row.meanExcess().orElse(Double.NaN),
                        row.fit().shape().orElse(Double.NaN),
                        row.shapeInterval().map(Interval::low).orElse(Double.NaN),
                        row.shapeInterval().map(Interval::high).orElse(Double.NaN))));
  }
}
