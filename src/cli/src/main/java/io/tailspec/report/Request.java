package io.tailspec.report;

import static java.util.stream.Collectors.joining;

import io.tailspec.files.BadInput;
import io.tailspec.files.ColumnNames;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What to analyse. Columns are named as the user typed them.
 *
 * @param value empty if the source is to show which column it is
 * @param charts whether the values are kept, and not only their sketches
 */
public record Request(
    String value,
    List<String> order,
    List<String> by,
    boolean charts,
    Transformation treatment,
    Questions questions) {
  /** For the values as they are, and no levels. */
  public Request(String value, List<String> order, List<String> by, boolean charts) {
    this(value, order, by, charts, Transformation.NONE, Questions.NONE);
  }

  /** All the names, in the order value, count or order keys, groups, and covariate or flag. */
  List<String> columns() {
    return Stream.of(
            value.isEmpty() ? List.<String>of() : List.of(value),
            keys(),
            by,
            questions.fitting().column().stream().toList())
        .flatMap(List::stream)
        .toList();
  }

  /** What comes with each value: its count, or its order keys. */
  List<String> keys() {
    String count = treatment.count();
    return count == null ? order : List.of(count);
  }

  /** Whether more than a sketch is needed of the values. */
  boolean keepsValues() {
    return treatment.count() == null
        && (charts || questions.maxima() || questions.model().isParametric());
  }

  boolean needsTimes() {
    return treatment.returns() != null
        || questions.needsTimes()
        || questions.maxima()
        || questions.fitting().trend();
  }

  /** Whether it depends on times, and names no column for them. */
  boolean lacksTimes() {
    return order.isEmpty() && treatment.isOrdered() && needsTimes();
  }

  /** Whether it leaves no column to be chosen from the source. */
  boolean isComplete() {
    return !value.isEmpty() && !lacksTimes();
  }

  /** The same with each {@code a,b} split in two, unless a column has that name. */
  Request among(ColumnNames names) {
    return new Request(value, names.split(order), names.split(by), charts, treatment, questions);
  }

  Request orderedBy(List<String> times) {
    return new Request(value, times, by, charts, treatment, questions);
  }

  /** With the one column of numbers that has no other job as its value. Times come last. */
  Request withValueAmong(ColumnNames names, List<Integer> numeric) throws BadInput {
    List<Integer> free = new ArrayList<>(numeric);
    for (String name : columns()) {
      free.remove(Integer.valueOf(names.find(name)));
    }
    List<String> all = free.stream().map(names.names()::get).toList();
    List<String> likely =
        all.size() == 1 ? all : all.stream().filter(name -> !TimeKeys.namesTimes(name)).toList();
    if (likely.size() != 1) {
      throw new BadInput(
          "name the column to measure with --value. "
              + (all.isEmpty() ? "None seems to hold numbers among " : "Those with numbers are ")
              + (all.isEmpty() ? names.names() : all)
                  .stream().limit(40).map(BadInput::quote).collect(joining(", ")));
    }
    return new Request(likely.get(0), order, by, charts, treatment, questions);
  }
}
