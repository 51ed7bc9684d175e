package io.tailspec.report;

import static io.tailspec.report.ChartWriter.point;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tailspec.alpha.AlphaOptions;
import io.tailspec.alpha.TailIndex;
import io.tailspec.models.ModelComparison;
import io.tailspec.sketch.Distribution;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Series;
import io.tailspec.sketch.Sketch;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.theta.ResampleOptions;
import io.tailspec.theta.ResampledTheta;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Writes the sentences and the points of one group's figures. */
final class GroupCharts {
  private static final int MIN_SHUFFLES = 30;
  private static final int MAX_SHUFFLES = 200;
  private static final int MAX_WINDOWS = 36;
  private static final int MIN_WINDOWS = 4;

  /** A window has so many rows for each window that there is. */
  private static final double WINDOW_GROWTH = 128;

  private static final int CURVE_POINTS = 24;

  private final Group group;
  private final Request request;
  private final ChartWriter out;
  private final Sample sketch;
  private final Distribution values;

  GroupCharts(Group group, Request request, JsonGenerator json) {
    this.group = group;
    this.request = request;
    sketch = Sample.fromBytes(group.sketch().value());
    values = sketch.distribution();
    out = new ChartWriter(json, values, sketch.count());
  }

  /** A long series gets fewer shuffles, so that all of them come to about so many rows. */
  void write(double shuffledRows) throws IOException, SQLException {
    Optional<Series> series = group.rows().map(rows -> Series.of(rows.values()));
    // The slowest step, so it runs beside the others.
    CompletableFuture<List<ModelComparison.Curve>> fitting =
        CompletableFuture.supplyAsync(
            () ->
                series
                    .map(
                        rows ->
                            ModelComparison.curves(rows, OptionalDouble.empty(), Optional.empty()))
                    .orElse(List.of()));
    out.json().writeStartObject();
    new LevelCharts(group, sketch, request, out).write();
    out.columns(
        "spectrum",
        Result.of("tail_spectrum", group.sketch()),
        "j",
        "y",
        "y_low",
        "y_high",
        "y_fit",
        "y_shuffled");
    if (series.isPresent()) {
      Cell.Bytes bytes = new Cell.Bytes(series.get().toBytes());
      out.columns("hill", Result.of("tail_hill", bytes), "k", "hill", "moment", "qq_x", "qq_y");
      if (request.treatment().isOrdered()) {
        Rows rows = group.rows().orElseThrow();
        DownsampledSeries.write(rows, request.treatment(), out);
        writeWindows(rows);
        out.columns("scaling", Result.of("tail_scaling", bytes), "q", "tau", "tau_fit", "baseline");
        writeShuffles(series.get(), shuffledRows);
      }
    }
    List<ModelComparison.Curve> models = fitting.join();
    out.json()
        .writeStringField(
            "law",
            request.questions().fitting().censored() != null
                ? ""
                : PowerLawVerdict.of(
                    models.stream().map(ModelComparison.Curve::row).toList(), request.treatment()));
    writeTail(models);
    out.json().writeEndObject();
  }

  /** The share of the rows that are at least x, for positive x. */
  private void writeTail(List<ModelComparison.Curve> models) throws IOException {
    double count = (double) sketch.count();
    out.json().writeObjectFieldStart("tail");
    out.points(
        "observed",
        LevelCharts.ranks((double) values.positives())
            .mapToObj(rank -> point(values.valueAt(rank - 1).orElseThrow(), rank / count)));
    out.json().writeObjectFieldStart("models");
    for (ModelComparison.Curve model : models) {
      if (!model.row().parameters().isEmpty()) {
        double from = Math.log(model.row().xMin().orElseThrow());
        double to = Math.log(values.valueAt(0).orElseThrow()) + 0.5;
        out.points(
            PowerLawVerdict.name(model.row().model()),
            IntStream.range(0, CURVE_POINTS)
                .mapToDouble(i -> Math.exp(from + (to - from) * i / (CURVE_POINTS - 1)))
                .mapToObj(
                    x ->
                        point(
                            x,
                            model.atLeast().applyAsDouble(x)
                                * (double) model.row().tailRows()
                                / count)));
      }
    }
    OptionalDouble alpha = group.fit().number("alpha");
    if (models.isEmpty() && alpha.isPresent()) {
      // Counts have no series to fit distributions to, so the reported α is drawn through their
      // tail.
      double rank = Math.floor(Math.sqrt((double) values.positives()));
      double anchor = values.valueAt(rank - 1).orElseThrow();
      out.points(
          "reported α",
          DoubleStream.of(Math.min(1, 100 * rank / count), 1 / count)
              .mapToObj(
                  share ->
                      point(
                          anchor * Math.pow(rank / count / share, 1 / alpha.getAsDouble()),
                          share)));
    }
    out.json().writeEndObject();
    out.json().writeEndObject();
  }

  /** α in stretches of equal length that do not overlap. */
  private void writeWindows(Rows rows) throws IOException {
    int count = rows.values().length;
    int windows = Math.min(MAX_WINDOWS, (int) Math.sqrt(count / WINDOW_GROWTH));
    IntToDoubleFunction x = DownsampledSeries.axis(rows.times());
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < windows && windows >= MIN_WINDOWS; i++) {
      int from = (int) ((long) count * i / windows);
      int to = (int) ((long) count * (i + 1) / windows);
      TailIndex.fit(Sketch.of(Arrays.copyOfRange(rows.values(), from, to)), AlphaOptions.DEFAULTS)
          .estimate()
          .ifPresent(
              fit ->
                  points.add(
                      point(x.applyAsDouble((from + to) / 2), fit.alpha(), fit.low(), fit.high())));
    }
    out.points("windows", points.stream());
  }

  /**
   * The boxplots of θ and their tests, from one set of shuffles. A last number of 1 marks the
   * chosen ones.
   */
  private void writeShuffles(Series rows, double shuffledRows) throws IOException {
    int shuffles =
        (int) Math.max(MIN_SHUFFLES, Math.min(MAX_SHUFFLES, shuffledRows / (double) rows.count()));
    ResampledTheta theta = new ResampledTheta(rows, ResampleOptions.DEFAULTS.withOuter(shuffles));
    out.points(
        "boxplots",
        theta.boxplots().stream()
            .map(
                box ->
                    point(
                        box.scale(),
                        box.lowWhisker(),
                        box.lowerQuartile(),
                        box.median(),
                        box.upperQuartile(),
                        box.highWhisker(),
                        box.selected() ? 1 : 0)));
    out.points(
        "ranges",
        theta.ranges().stream()
            .map(range -> point(range.j1(), range.j2(), range.pValue(), range.selected() ? 1 : 0)));
  }
}
