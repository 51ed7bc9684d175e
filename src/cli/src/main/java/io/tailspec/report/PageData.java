package io.tailspec.report;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tailspec.files.BadInput;
import io.tailspec.sql.catalogue.Cell;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The JSON that the page draws. Whatever the input it stays under 3.9 MB: names are cut, and the
 * summary and the charts have budgets.
 */
final class PageData {
  private static final int BYTES = 3_800_000;
  private static final int SUMMARY_BYTES = 1_500_000;
  private static final int SUMMARY_GROUPS = 1000;
  private static final int NAME_LENGTH = 120;
  private static final int NOTES = 25;

  /** For the boxplots of θ in all groups together, and in one. */
  private static final double SHUFFLED_ROWS = 5e7;

  private static final double SHUFFLED_ROWS_OF_ONE = 1e7;

  private final Analysis analysis;
  private final List<Group> groups;
  private final Request request;
  private final Set<Integer> chosen = new LinkedHashSet<>();

  /** The place of the smallest α that can be relied on. */
  private final Optional<Integer> heaviest;

  /**
   * The groups' places: those that were chosen, the heaviest, those with warnings, and then by α.
   */
  private final List<Integer> ranked;

  private PageData(Analysis analysis, List<String> wanted) throws BadInput {
    this.analysis = analysis;
    groups = analysis.groups();
    request = analysis.request();
    for (String name : wanted) {
      chosen.addAll(placesOf(name));
    }
    List<Integer> byAlpha =
        IntStream.range(0, groups.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    i -> groups.get(i).fit().number("alpha").orElse(Double.POSITIVE_INFINITY)))
            .toList();
    heaviest = byAlpha.stream().filter(i -> verdict(groups.get(i)).equals("ok")).findFirst();
    ranked =
        Stream.of(
                chosen.stream(),
                heaviest.stream(),
                byAlpha.stream().filter(i -> !groups.get(i).warnings().isEmpty()),
                byAlpha.stream())
            .flatMap(places -> places)
            .distinct()
            .toList();
  }

  /**
   * Safe inside a script element: no text of the user's can end it. Takes the groups to chart
   * first.
   */
  static String of(Analysis analysis, List<String> wanted, Progress progress)
      throws IOException, SQLException {
    PageData data = new PageData(analysis, wanted);
    return json(out -> data.write(out, progress));
  }

  @FunctionalInterface
  private interface Part {
    void write(JsonGenerator out) throws IOException, SQLException;
  }

  private static String json(Part part) throws IOException, SQLException {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = Json.to(text)) {
      part.write(out);
    }
    return text.toString().replace("<", "\\u003c");
  }

  /** By the whole name, by the labels with commas between them, or by any one label. */
  private List<Integer> placesOf(String name) throws BadInput {
    List<Integer> places =
        IntStream.range(0, groups.size())
            .filter(
                i ->
                    groups.get(i).name().equals(name)
                        || String.join(",", groups.get(i).labels()).equals(name)
                        || groups.get(i).labels().contains(name))
            .boxed()
            .toList();
    if (places.isEmpty()) {
      throw new BadInput(
          "--chart names "
              + BadInput.quote(name)
              + ", which is no group. The first are "
              + groups.stream()
                  .limit(5)
                  .map(group -> BadInput.quote(String.join(",", group.labels())))
                  .collect(joining(", ")));
    }
    return places;
  }

  /** The status, unless the series changes. */
  private static String verdict(Group group) {
    return group.warnings().stream()
            .anyMatch(
                warning ->
                    warning.kind() == Warning.Kind.SHIFT || warning.kind() == Warning.Kind.TREND)
        ? "changes"
        : group.fit().text("status");
  }

  private void write(JsonGenerator out, Progress progress) throws IOException, SQLException {
    out.writeStartObject();
    writeIntroduction(out);
    out.writeArrayFieldStart("groups");
    int bytes = 0;
    int listed = 0;
    for (; listed < Math.min(ranked.size(), SUMMARY_GROUPS) && bytes < SUMMARY_BYTES; listed++) {
      int place = ranked.get(listed);
      String row = json(own -> writeSummary(place, own));
      bytes += row.getBytes(StandardCharsets.UTF_8).length;
      out.writeRawValue(row);
    }
    out.writeEndArray();
    out.writeArrayFieldStart("charts");
    double shuffledRows = Math.min(SHUFFLED_ROWS_OF_ONE, SHUFFLED_ROWS / listed);
    for (int i = 0; i < listed; i++) {
      progress.show("Charting group " + (i + 1));
      Group group = groups.get(ranked.get(i));
      String charts = json(own -> new GroupCharts(group, request, own).write(shuffledRows));
      bytes += charts.getBytes(StandardCharsets.UTF_8).length;
      if (bytes > BYTES) {
        break;
      }
      out.writeRawValue(charts);
    }
    out.writeEndArray();
    out.writeEndObject();
  }

  private void writeIntroduction(JsonGenerator out) throws IOException {
    Transformation treatment = request.treatment();
    out.writeStringField("source", name(analysis.source()));
    out.writeStringField("value", name(treatment.describe(request.value())));
    out.writeBooleanField("lower", treatment.lower());
    out.writeBooleanField("ordered", treatment.isOrdered());
    out.writeBooleanField("sloped", request.questions().fitting().hasSlope());
    out.writeBooleanField("censored", request.questions().fitting().censored() != null);
    writeTexts(
        "questions",
        request.questions().levels().stream()
            .map(question -> question.inTail(treatment.lower()).words()),
        out);
    out.writeObjectFieldStart("verdicts");
    for (Map.Entry<String, Long> verdict :
        groups.stream().collect(groupingBy(PageData::verdict, counting())).entrySet()) {
      out.writeNumberField(verdict.getKey(), verdict.getValue());
    }
    out.writeEndObject();
    out.writeNumberField("heaviest", heaviest.orElse(-1));
    out.writeStringField("order", name(String.join(", ", request.order())));
    out.writeStringField("by", name(String.join(" · ", request.by())));
    out.writeNumberField("rows", analysis.rows());
    out.writeNumberField("groupCount", groups.size());
    writeTexts("notes", analysis.notes().stream().limit(NOTES), out);
  }

  private void writeSummary(int place, JsonGenerator out) throws IOException {
    Group group = groups.get(place);
    out.writeStartObject();
    out.writeNumberField("place", place);
    out.writeStringField("name", name(group.name()));
    out.writeBooleanField("chosen", chosen.contains(place));
    out.writeBooleanField("searched", group.wasSearched());
    out.writeStringField("interpretation", Interpretation.of(group.fit(), request.treatment()));
    writeTexts("flags", group.flags().stream(), out);
    writeTexts("warnings", group.warnings().stream().map(Warning::text), out);
    out.writeArrayFieldStart("levels");
    for (Optional<RiskMeasures.Level> level : group.levels()) {
      out.writeStartObject();
      Json.fields(
          List.of("value", "text"),
          List.of(
              level.<Cell>map(known -> new Cell.Real(known.value())).orElse(Cell.NULL),
              new Cell.Text(level.map(RiskMeasures.Level::withInterval).orElse("–"))),
          out);
      out.writeEndObject();
    }
    out.writeEndArray();
    Json.fields(
        group.fit().columns(),
        group.fit().withMessage(Wording.ofStatus(group.fit(), request.treatment())),
        out);
    out.writeEndObject();
  }

  private static void writeTexts(String field, Stream<String> texts, JsonGenerator out)
      throws IOException {
    out.writeArrayFieldStart(field);
    for (String text : texts.toList()) {
      out.writeString(BadInput.shorten(text, 4 * NAME_LENGTH));
    }
    out.writeEndArray();
  }

  private static String name(String text) {
    return BadInput.shorten(Summary.printable(text), NAME_LENGTH);
  }
}
