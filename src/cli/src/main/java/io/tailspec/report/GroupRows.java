package io.tailspec.report;

import io.tailspec.files.BadInput;
import io.tailspec.internal.changepoint.ChangePoint;
import io.tailspec.sketch.Sketch;
import io.tailspec.sketch.SketchBuilder;
import io.tailspec.sql.catalogue.Cell;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** What is kept of one group's rows, as the request needs them. */
final class GroupRows {
  /** Annual maxima by water year may put two in one calendar year. */
  private static final double MAX_MAXIMA_PER_YEAR = 1.5;

  private final Request request;
  private final Transformation treatment;
  private final boolean keepsValues;
  private final boolean hasY;
  private final @Nullable TimeKeys keys;
  private final @Nullable CountedRows counted;
  private final OrderedRows ordered;

  private final ThinnedValues thinned = new ThinnedValues();
  private final Doubles times = new Doubles();
  private final Doubles values = new Doubles();
  private final Doubles ys = new Doubles();

  /** Null while the rows wait to be sorted. */
  private @Nullable SketchBuilder sketch;

  GroupRows(Request request, @Nullable TimeKeys keys) {
    this.keys = keys;
    this.request = request;
    treatment = request.treatment();
    keepsValues = request.keepsValues();
    hasY = request.questions().fitting().column().isPresent();
    counted = treatment.isOrdered() ? null : new CountedRows(treatment);
    ordered = new OrderedRows(treatment, hasY, this::keep);
  }

  /** Takes the value and then its count or its order keys, and its covariate or flag if any. */
  void add(@Nullable Object[] row, double y) throws SQLException {
    if (counted != null) {
      counted.add(row[0], row.length > 1 ? row[1] : (Object) 1L);
    }
    if (treatment.count() == null) {
      ordered.add(row, y);
    }
    double time = keys == null ? Double.NaN : keys.read(row);
    if (Double.isFinite(time)) {
      times.add(time);
    }
  }

  private void keep(double value, double y) {
    if (counted == null) {
      sketch().add(value);
      thinned.add(value);
    }
    if (keepsValues) {
      values.add(value);
      if (hasY) {
        ys.add(y);
      }
    }
  }

  private SketchBuilder sketch() {
    if (sketch == null) {
      sketch = new SketchBuilder();
    }
    return sketch;
  }

  /** Fits the group. The notes get what would be the same for any group. */
  Group finish(List<String> labels, Consumer<String> notes) throws SQLException, BadInput {
    List<Warning> warnings = new ArrayList<>();
    Timeline timeline = putInOrder(notes, warnings);
    Sketch sample = counted == null ? sketch().build() : counted.finish(notes);
    OptionalDouble perYear = perYear(timeline);
    Timeline ofRows = timeline.size() == sample.count() ? timeline : Timeline.NONE;
    Optional<Rows> rows =
        keepsValues
            ? Optional.of(new Rows(values.toArray(), ys.toArray(), ofRows))
            : Optional.empty();
    FittedModel model = new FittedModel(sample, rows, request, perYear);
    warnings.addAll(model.warnings());
    model.notes().forEach(notes);
    boolean isSearched = treatment.isOrdered() && !request.questions().fitting().hasSlope();
    if (isSearched) {
      warnings.addAll(Stationarity.check(thinned, ofRows, model.maxima(), treatment));
    }
    Cell.Bytes bytes = new Cell.Bytes(sample.toBytes());
    return new Group(
        labels,
        bytes,
        rows.filter(kept -> request.charts()),
        perYear,
        Result.of("tail_fit", bytes),
        answers(
            new RiskMeasures(model, request), labels.isEmpty() ? ". " : " in some groups. ", notes),
        model.cells(),
        warnings,
        isSearched && sample.count() >= ChangePoint.MIN_ROWS);
  }

  /** Passes the rows to {@link #keep}, and returns their times. */
  private Timeline putInOrder(Consumer<String> notes, List<Warning> warnings) {
    Timeline timeline = keys == null ? Timeline.NONE : keys.timeline(times.toArray(), notes);
    Optional<StepChange> change = StepChange.in(timeline);
    boolean thins =
        request.questions().needsTimes()
            && timeline.size() == ordered.size()
            && change.filter(StepChange::matters).isPresent();
    change.ifPresent(found -> warnings.add(found.warning(thins)));
    IntPredicate isWanted =
        thins ? change.orElseThrow().rowsAtLongerStep(timeline)::get : row -> true;
    ordered.finish(isWanted);
    Timeline kept = thins ? timeline.only(isWanted) : timeline;
    if (treatment.returns() == null) {
      return kept;
    } else if (kept.distinct() < kept.size() && request.order().size() == 1) {
      notes.accept(
          "Some prices share their time. If they are of different things, name that column with --by.");
    }
    return kept.only(row -> row > 0);
  }

  private List<Optional<RiskMeasures.Level>> answers(
      RiskMeasures measures, String where, Consumer<String> notes) {
    List<Optional<RiskMeasures.Level>> answers = new ArrayList<>();
    for (Question question : request.questions().levels()) {
      Optional<RiskMeasures.Level> level = measures.answer(question);
      answers.add(level);
      if (level.isEmpty()) {
        notes.accept(
            "There is no "
                + question.inTail(treatment.lower()).words()
                + where
                + measures.reason(question));
      }
    }
    return answers;
  }

  private OptionalDouble perYear(Timeline timeline) throws BadInput {
    Double given = request.questions().perYear();
    if (!request.questions().maxima()) {
      return given != null
          ? OptionalDouble.of(given)
          : request.charts() || request.needsTimes() ? timeline.perYear() : OptionalDouble.empty();
    }
    double found = timeline.perYear().orElse(1);
    if (found > MAX_MAXIMA_PER_YEAR) {
      throw new BadInput(
          String.format(
              Locale.ROOT,
              "--maxima says that each row is one year's maximum, but the times show %,.1f rows a year. Name the groups with --by, or write --model gev to have the maxima taken",
              found));
    }
    return OptionalDouble.of(1);
  }
}
