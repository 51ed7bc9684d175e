package io.tailspec.report;

import static java.util.Objects.requireNonNull;

import io.tailspec.files.BadInput;
import io.tailspec.files.MissingCodes;
import io.tailspec.files.NaturalOrder;
import io.tailspec.files.SuspectCodes;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.HeapGuard;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Feeds rows to one aggregate per group, as a GROUP BY would. No engine has to hold the rows. */
final class Grouping {
  private static final int ROWS_PER_CHECK = 1024;

  private final Request request;
  private final Progress progress;
  private final Map<List<String>, GroupRows> groups = new HashMap<>();
  private final MissingCodes missing;
  private final SuspectCodes suspects = new SuspectCodes();

  /** Null without order keys. */
  private final @Nullable TimeKeys times;

  private long rows;
  private long withoutValue;
  private long withoutPrice;
  private long withoutKey;
  private long withoutY;
  private boolean hasNegative;

  Grouping(Request request, Progress progress) {
    this.request = request;
    this.progress = progress;
    missing = MissingCodes.of(request.treatment().missing(), request.value());
    times = request.order().isEmpty() ? null : new TimeKeys(request.order(), request.questions());
  }

  /** Counts a row, and returns whether it is to be added. */
  boolean count(@Nullable Number value) {
    progress.reading(++rows);
    if (rows % ROWS_PER_CHECK == 0) {
      HeapGuard.check();
    }
    if (value == null || missing.has(value.doubleValue())) {
      withoutValue++;
      return false;
    }
    if (Double.isFinite(value.doubleValue())) {
      suspects.add(value.doubleValue());
    }
    hasNegative |= value.doubleValue() < 0;
    boolean noPrice = request.treatment().returns() != null && value.doubleValue() <= 0;
    withoutPrice += noPrice ? 1 : 0;
    return !noPrice;
  }

  /** Counts a row whose covariate is missing, and which is therefore not added. */
  void leaveOut() {
    withoutY++;
  }

  /** The group with these labels, which must then be given a row. */
  GroupRows group(List<String> labels) {
    return groups.computeIfAbsent(labels, unused -> new GroupRows(request, times));
  }

  /** Takes the value, which has been counted, then its count or its order keys, and its y or 0. */
  void add(GroupRows group, @Nullable Object[] row, double y) throws SQLException {
    Transformation treatment = request.treatment();
    if (treatment.lower() && treatment.returns() == null && row[0] instanceof Number value) {
      row[0] = treatment.signed(value.doubleValue());
    }
    boolean keyless = false;
    for (int i = 1; i < row.length; i++) {
      keyless |= row[i] == null;
      if (row[i] instanceof String text) {
        row[i] = " " + text; // So that no text is taken for the direction of the key before it.
      } else if (row[i] instanceof LocalDate date) {
        row[i] = date.atStartOfDay();
      }
    }
    try {
      group.add(row, y);
    } catch (IllegalArgumentException e) {
      throw new SQLDataException("row " + rows + ": " + e.getMessage(), "22023", e);
    }
    withoutKey += keyless ? 1 : 0;
  }

  /** Fits each group. The source is named in messages and on the page. */
  Analysis finish(String source, List<String> notesSoFar) throws SQLException, BadInput {
    if (groups.isEmpty()) {
      throw new BadInput(
          source
              + (rows == 0
                  ? " has no rows"
                  : (withoutPrice > 0
                          ? " has no price above 0"
                          : withoutY > 0 ? " has no covariate for any value" : " has no value")
                      + " in the column "
                      + BadInput.quote(request.value())));
    }
    List<List<String>> labels = new ArrayList<>(groups.keySet());
    labels.sort(NaturalOrder.of(labels, request.by().size()));
    List<Group> fitted = new ArrayList<>();
    Set<String> notes = new LinkedHashSet<>(notesSoFar);
    noteRows(notes);
    for (List<String> group : labels) {
      if (fitted.size() % 64 == 0) {
        progress.show(
            String.format(
                Locale.ROOT, "Fitting group %,d of %,d", fitted.size() + 1, labels.size()));
      }
      try {
        fitted.add(requireNonNull(groups.remove(group)).finish(group, notes::add));
      } catch (IllegalArgumentException e) {
        throw new SQLDataException(e.getMessage(), "22023", e);
      }
    }
    if (request.questions().needsTimes() && !request.questions().takesYearlyMaxima()) {
      notes.add(rate(fitted));
    }
    if (request.treatment().returns() == null
        && fitted.stream().anyMatch(group -> group.fit().text("status").equals("sorted"))) {
      notes.add(
          "If the rows have no order in time, or only a coarse one such as a year, add --unordered. If they are prices, add --returns loss.");
    }
    if (lacksBound(fitted)) {
      notes.add(
          "No value is negative, but a level or its interval reaches below 0. If the values cannot, add --bound 0.");
    }
    long measured =
        fitted.stream().mapToLong(group -> ((Cell.Whole) group.fit().cell("n")).value()).sum();
    return new Analysis(source, request, fitted, measured, List.copyOf(notes));
  }

  private boolean lacksBound(List<Group> fitted) {
    return request.treatment().lower()
        && request.treatment().returns() == null
        && request.questions().bound() == null
        && !hasNegative
        && fitted.stream()
            .flatMap(group -> group.levels().stream())
            .flatMap(Optional::stream)
            .anyMatch(level -> level.low() < 0);
  }

  private void noteRows(Set<String> notes) {
    if (withoutValue > 0) {
      notes.add(share("Rows with no value were left out", withoutValue));
    }
    if (withoutPrice > 0) {
      notes.add(
          share(
              "A price of 0 or less has no log return, so such rows were left out and the return is taken across them",
              withoutPrice));
    }
    if (withoutY > 0) {
      notes.add(share("Rows with no covariate were left out", withoutY));
    }
    if (withoutKey > 0) {
      notes.add(share("Rows with an empty order key were put last", withoutKey));
    }
    if (request.treatment().returns() != null && request.order().isEmpty()) {
      notes.add(
          "The prices were taken to be oldest first. If they are not, losses and gains are swapped: name their times with --order.");
    }
    notes.addAll(suspects.notes(request.value()));
  }

  private String share(String what, long count) {
    return String.format(Locale.ROOT, "%s: %,d of %,d.", what, count, rows);
  }

  private static String rate(List<Group> fitted) throws BadInput {
    DoubleSummaryStatistics rates =
        fitted.stream().flatMapToDouble(group -> group.perYear().stream()).summaryStatistics();
    if (rates.getCount() == 0) {
      throw new BadInput(
          "a period in years needs the rows per year. Name a column of dates or years with --order, or give --per-year, or --maxima for annual maxima");
    }
    String least = Digits.significant(rates.getMin(), 4);
    String most = Digits.significant(rates.getMax(), 4);
    return "By the times, the rows per year are "
        + least
        + (least.equals(most) ? "" : " to " + most)
        + ". If that is wrong, give --per-year.";
  }
}
