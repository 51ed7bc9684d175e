package io.tailspec.report;

import io.tailspec.files.BadInput;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Series;
import io.tailspec.sketch.SeriesBuilder;
import io.tailspec.sketch.Sketch;
import io.tailspec.sql.catalogue.Accumulator;
import io.tailspec.sql.catalogue.AggregateFunction;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.entries.Catalogue;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The aggregates of one group, as the request needs them. */
final class GroupRows {
  /** Annual maxima by water year may put two in one calendar year. */
  private static final double MAX_MAXIMA_PER_YEAR = 1.5;

  private final Request request;
  private final Transformation treatment;

  /** Of the rows in order; a series where more than a sketch is needed. */
  private final @Nullable Accumulator ordered;

  private final @Nullable CountedRows counted;
  private final @Nullable TimeKeys keys;
  private @Nullable SeriesBuilder times;

  GroupRows(Request request, @Nullable TimeKeys keys) {
    this.keys = keys;
    this.request = request;
    treatment = request.treatment();
    boolean series = treatment.count() == null && (keepsSeries() || treatment.returns() != null);
    ordered = series ? start("tail_series") : treatment.isOrdered() ? start("tail_sketch") : null;
    counted = treatment.isOrdered() ? null : new CountedRows(treatment);
  }

  /** Takes the value and then its count or its order keys. */
  void add(@Nullable Object[] row) throws SQLException {
    if (ordered != null) {
      ordered.add(arguments(row));
    }
    if (counted != null) {
      counted.add(row[0], row.length > 1 ? row[1] : (Object) 1L);
    }
    double time = keys == null ? Double.NaN : keys.read(row);
    if (Double.isFinite(time)) {
      if (times == null) {
        times = new SeriesBuilder();
      }
      times.add(time);
    }
  }

  /** Fits the group, and tells what the user should know of it. */
  Group finish(List<String> labels, Consumer<String> notes) throws SQLException, BadInput {
    Timeline timeline =
        times == null || keys == null ? Timeline.NONE : keys.timeline(times.build().toArray());
    Optional<Sample> rows =
        ordered == null
            ? Optional.empty()
            : Optional.of(Sample.fromBytes(((Cell.Bytes) ordered.result()).value()));
    if (treatment.returns() != null) {
      if (timeline.distinct() < timeline.size() && request.order().size() == 1) {
        notes.accept(
            "Some prices share their time. If they are of different things, name that column with --by.");
      }
      rows = rows.map(prices -> Series.of(treatment.returnsOf(((Series) prices).toArray())));
      timeline = timeline.rest();
    }
    Sample sample = rows.orElseGet(Sketch::of);
    Sketch sketch = counted != null ? counted.finish(notes) : sample.toSketch();
    OptionalDouble perYear = perYear(timeline);
    RiskMeasures.checkBound(sketch, request);
    List<Optional<RiskMeasures.Level>> answers = new ArrayList<>();
    if (!request.questions().levels().isEmpty()) {
      RiskMeasures levels =
          new RiskMeasures(request.questions().maxima() ? sample : sketch, request, perYear);
      levels.caution().ifPresent(notes);
      for (Question question : request.questions().levels()) {
        Optional<RiskMeasures.Level> level = levels.answer(question);
        answers.add(level);
        if (level.isEmpty()) {
          notes.accept(
              question.column()
                  + " is NULL"
                  + (labels.isEmpty() ? ". " : " in some groups. ")
                  + levels.reason(question));
        }
      }
      levels.boundAdvice(answers.stream().flatMap(Optional::stream).toList()).ifPresent(notes);
    }
    Cell.Bytes bytes = new Cell.Bytes(sketch.toBytes());
    return new Group(
        labels,
        bytes,
        rows.filter(series -> request.charts()).map(series -> new Cell.Bytes(series.toBytes())),
        request.charts() && timeline.size() == sketch.count() ? timeline : Timeline.NONE,
        perYear,
        Result.of("tail_fit", bytes),
        answers);
  }

  private OptionalDouble perYear(Timeline timeline) throws BadInput {
    Double given = request.questions().perYear();
    if (!request.questions().maxima()) {
      return given == null ? timeline.perYear() : OptionalDouble.of(given);
    }
    double found = timeline.perYear().orElse(1);
    if (found > MAX_MAXIMA_PER_YEAR) {
      throw new BadInput(
          String.format(
              Locale.ROOT,
              "--maxima says that each row is one year's maximum, but the times show %,.1f rows a year. Leave it out, or name the groups with --by",
              found));
    }
    return OptionalDouble.of(1);
  }

  private boolean keepsSeries() {
    return request.charts() || request.questions().maxima();
  }

  private static Accumulator start(String aggregate) {
    return Catalogue.find(aggregate, AggregateFunction.class).orElseThrow().start();
  }

  private static Arguments arguments(@Nullable Object[] row) {
    return new Arguments(row, Comparator.naturalOrder());
  }
}
