package io.tailspec.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tailspec.alpha.AlphaOptions;
import io.tailspec.alpha.Estimate;
import io.tailspec.alpha.TailIndex;
import io.tailspec.internal.changepoint.ChangePoint;
import io.tailspec.models.ModelComparison;
import io.tailspec.sketch.Distribution;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Series;
import io.tailspec.sketch.Sketch;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.theta.Boxplot;
import io.tailspec.theta.ResampleOptions;
import io.tailspec.theta.ResampledTheta;
import io.tailspec.theta.ScaleRange;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** Writes the answer and the points of one group's figures. */
final class GroupCharts {
  /** A long series gets fewer shuffles, so that all of them come to about so many rows. */
  private static final double SHUFFLED_ROWS = 1e7;

  private static final int MIN_SHUFFLES = 30;
  private static final int MAX_SHUFFLES = 200;
  private static final int MAX_WINDOWS = 36;
  private static final int MIN_WINDOWS = 4;

  /** A window has so many rows for each window that there is. */
  private static final double WINDOW_GROWTH = 128;

  private static final int CURVE_POINTS = 40;

  /** A profile interval takes a fraction of a second. */
  private static final int GEV_POINTS = 8;

  /** Each observed point lies this much further down the ranks than the last. */
  private static final double RANK_STEP = 1.1;

  private final Group group;
  private final Request request;
  private final JsonGenerator out;
  private final Sample sketch;
  private final Distribution values;
  private final Optional<Series> series;
  private final RiskMeasures levels;

  GroupCharts(Group group, Request request, JsonGenerator out) {
    this.group = group;
    this.request = request;
    this.out = out;
    sketch = Sample.fromBytes(group.sketch().value());
    values = sketch.distribution();
    series = group.series().map(bytes -> (Series) Sample.fromBytes(bytes.value()));
    levels =
        new RiskMeasures(
            request.questions().maxima() ? series.orElseThrow() : sketch, request, group.perYear());
  }

  void write() throws IOException, SQLException {
    // The slowest step, so it runs beside the others.
    CompletableFuture<List<ModelComparison.Curve>> fitting =
        CompletableFuture.supplyAsync(
            () ->
                series
                    .map(
                        rows ->
                            ModelComparison.curves(rows, OptionalDouble.empty(), Optional.empty()))
                    .orElse(List.of()));
    out.writeStartObject();
    writeAnswer();
    writeLevels();
    writeRows("tail_spectrum", group.sketch());
    if (group.series().isPresent()) {
      writeRows("tail_hill", group.series().get());
    }
    if (request.treatment().isOrdered()) {
      double[] rows = series.orElseThrow().toArray();
      out.writeFieldName("series");
      DownsampledSeries.write(rows, group.times(), request.treatment(), out);
      writeWindows(rows);
      writeShifts(rows);
      writeRows("tail_scaling", group.series().orElseThrow());
      writeShuffles(series.orElseThrow());
    }
    List<ModelComparison.Curve> models = fitting.join();
    out.writeStringField(
        "kind",
        Headline.kind(group.fit(), models.stream().map(ModelComparison.Curve::row).toList()));
    writeTail(models);
    out.writeEndObject();
  }

  private void writeRows(String function, Cell.Bytes sample) throws IOException, SQLException {
    out.writeFieldName(function);
    Json.rows(Result.of(function, sample), out);
  }

  private void writeAnswer() throws IOException {
    List<Question> asked = request.questions().levels();
    List<Question> questions =
        asked.isEmpty() ? Headline.usualQuestions(sketch.count(), group.perYear()) : asked;
    List<RiskMeasures.Level> known =
        (asked.isEmpty() ? questions.stream().map(levels::answer) : group.levels().stream())
            .flatMap(Optional::stream)
            .toList();
    out.writeStringField("answer", Headline.levels(known));
    out.writeStringField(
        "trust",
        known.isEmpty()
            ? "No quantile or return level is given. "
                + levels.reason(questions.get(questions.size() - 1))
            : Headline.trust(known, group.fit())
                + levels.caution().map(caution -> " " + caution).orElse("")
                + levels.boundAdvice(known).map(advice -> " " + advice).orElse(""));
  }

  /** Up to a hundred times the data, or to the longest period that was asked for. */
  private void writeLevels() throws IOException {
    double count = (double) sketch.count();
    double last =
        Math.max(
            100 * count,
            group.levels().stream()
                .flatMap(Optional::stream)
                .mapToDouble(RiskMeasures.Level::rows)
                .max()
                .orElse(0));
    boolean years = group.perYear().orElse(Double.NaN) <= count / 2;
    double unit = years ? group.perYear().orElseThrow() : 1;
    boolean maxima = request.questions().maxima();
    double size = levels.clusterSize();
    double first = maxima ? 2 : Math.max(5 * size, count / 1e4);
    int points = maxima ? GEV_POINTS : CURVE_POINTS;
    out.writeObjectFieldStart("levels");
    out.writeBooleanField("years", years);
    out.writeArrayFieldStart("curve");
    for (int i = 0; i < points; i++) {
      double rows = first * Math.pow(last / first, i / (points - 1.0));
      Optional<RiskMeasures.Level> level =
          levels.answer(new Question("", "", rows, Question.Unit.ROWS));
      if (level.isPresent()) {
        point(rows / unit, level.get().value(), level.get().low(), level.get().high());
      }
    }
    out.writeEndArray();
    out.writeArrayFieldStart("observed");
    // The largest value is one event, and so is each further cluster of rows.
    for (double events = 1;
        (count + 1) / events >= first && size * (events - 1) < count - 1;
        events = nextRank(events)) {
      point(
          (count + 1) / events / unit,
          request.treatment().signed(values.valueAt(size * (events - 1)).orElseThrow()));
    }
    out.writeEndArray();
    out.writeEndObject();
  }

  /** The share of the rows that are at least x, for positive x. */
  private void writeTail(List<ModelComparison.Curve> models) throws IOException {
    double count = (double) sketch.count();
    out.writeObjectFieldStart("tail");
    out.writeArrayFieldStart("observed");
    for (double rank = 1; rank <= (double) values.positives(); rank = nextRank(rank)) {
      point(values.valueAt(rank - 1).orElseThrow(), rank / count);
    }
    out.writeEndArray();
    out.writeObjectFieldStart("models");
    for (ModelComparison.Curve model : models) {
      if (!model.row().parameters().isEmpty()) {
        double from = Math.log(model.row().xMin().orElseThrow());
        double to = Math.log(values.valueAt(0).orElseThrow()) + 0.5;
        out.writeArrayFieldStart(Headline.name(model.row().model()));
        for (int i = 0; i < CURVE_POINTS; i++) {
          double x = Math.exp(from + (to - from) * i / (CURVE_POINTS - 1));
          point(x, model.atLeast().applyAsDouble(x) * (double) model.row().tailRows() / count);
        }
        out.writeEndArray();
      }
    }
    OptionalDouble alpha = group.fit().number("alpha");
    if (models.isEmpty() && alpha.isPresent()) {
      // Counts have no series to fit distributions to, so the reported α is drawn through their
      // tail.
      double rank = Math.floor(Math.sqrt((double) values.positives()));
      double anchor = values.valueAt(rank - 1).orElseThrow();
      out.writeArrayFieldStart("reported α");
      for (double share : new double[] {Math.min(1, 100 * rank / count), 1 / count}) {
        point(anchor * Math.pow(rank / count / share, 1 / alpha.getAsDouble()), share);
      }
      out.writeEndArray();
    }
    out.writeEndObject();
    out.writeEndObject();
  }

  /** α in stretches of equal length that do not overlap. */
  private void writeWindows(double[] rows) throws IOException {
    int windows = Math.min(MAX_WINDOWS, (int) Math.sqrt(rows.length / WINDOW_GROWTH));
    IntToDoubleFunction x = DownsampledSeries.axis(group.times());
    out.writeArrayFieldStart("windows");
    for (int i = 0; i < windows && windows >= MIN_WINDOWS; i++) {
      int from = (int) ((long) rows.length * i / windows);
      int to = (int) ((long) rows.length * (i + 1) / windows);
      Optional<Estimate> fit =
          TailIndex.fit(Sketch.of(Arrays.copyOfRange(rows, from, to)), AlphaOptions.DEFAULTS)
              .estimate();
      if (fit.isPresent()) {
        point(
            x.applyAsDouble((from + to) / 2), fit.get().alpha(), fit.get().low(), fit.get().high());
      }
    }
    out.writeEndArray();
  }

  /**
   * The boxplots of θ and their tests, from one set of shuffles. A last number of 1 marks the
   * chosen ones.
   */
  private void writeShuffles(Series rows) throws IOException {
    int shuffles =
        (int) Math.max(MIN_SHUFFLES, Math.min(MAX_SHUFFLES, SHUFFLED_ROWS / (double) rows.count()));
    ResampledTheta theta = new ResampledTheta(rows, ResampleOptions.DEFAULTS.withOuter(shuffles));
    out.writeArrayFieldStart("boxplots");
    for (Boxplot box : theta.boxplots()) {
      point(
          box.scale(),
          box.lowWhisker(),
          box.lowerQuartile(),
          box.median(),
          box.upperQuartile(),
          box.highWhisker(),
          box.selected() ? 1 : 0);
    }
    out.writeEndArray();
    out.writeArrayFieldStart("ranges");
    for (ScaleRange range : theta.ranges()) {
      point(range.j1(), range.j2(), range.pValue(), range.selected() ? 1 : 0);
    }
    out.writeEndArray();
  }

  private void writeShifts(double[] rows) throws IOException {
    Transformation treatment = request.treatment();
    Stream<String> ofLevel =
        ChangePoint.ofLevel(rows).stream()
            .map(
                shift ->
                    new ChangePoint(
                        shift.row(),
                        treatment.signed(shift.before()),
                        treatment.signed(shift.after())))
            .map(
                shift ->
                    Headline.shift(
                        treatment.lower() ? "The low values shift" : "The high values shift",
                        shift,
                        group.times()));
    Stream<String> ofAlpha =
        ChangePoint.ofAlpha(rows).stream()
            .map(shift -> Headline.shift("α shifts", shift, group.times()));
    out.writeStringField("shifts", String.join(" ", Stream.concat(ofLevel, ofAlpha).toList()));
  }

  private static double nextRank(double rank) {
    return Math.max(rank + 1, Math.floor(rank * RANK_STEP));
  }

  /** JSON has no infinity, so that is null. */
  private void point(double... coordinates) throws IOException {
    out.writeStartArray();
    for (double coordinate : coordinates) {
      if (Double.isFinite(coordinate)) {
        out.writeNumber(coordinate);
      } else {
        out.writeNull();
      }
    }
    out.writeEndArray();
  }
}
