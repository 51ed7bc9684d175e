package io.tailspec.report;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tailspec.files.BadInput;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The JSON that the page draws. Whatever the input it stays under 3.5 MB: names are cut, the
 * summary has a budget, and a charted group takes under 150 KB even with 100 million rows.
 */
final class PageData {
  private static final int CHARTED_GROUPS = 12;
  private static final int SUMMARY_BYTES = 1_500_000;
  private static final int SUMMARY_GROUPS = 1000;
  private static final int NAME_LENGTH = 120;
  private static final int NOTES = 25;

  private final Analysis analysis;
  private final Progress progress;

  /** The groups' places in the analysis, with the smallest α first and those with none last. */
  private final List<Integer> heaviest;

  private PageData(Analysis analysis, Progress progress) {
    this.analysis = analysis;
    this.progress = progress;
    heaviest =
        IntStream.range(0, analysis.groups().size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    i ->
                        analysis
                            .groups()
                            .get(i)
                            .fit()
                            .number("alpha")
                            .orElse(Double.POSITIVE_INFINITY)))
            .toList();
  }

  /** Safe inside a script element: no text of the user's can end it. */
  static String of(Analysis analysis, Progress progress) throws IOException, SQLException {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = Json.to(text)) {
      new PageData(analysis, progress).write(out);
    }
    return escape(text.toString());
  }

  private static String escape(String json) {
    return json.replace("<", "\\u003c");
  }

  private void write(JsonGenerator out) throws IOException, SQLException {
    Request request = analysis.request();
    out.writeStartObject();
    out.writeStringField("source", name(List.of(analysis.source()), ""));
    out.writeStringField("value", name(List.of(request.treatment().describe(request.value())), ""));
    out.writeBooleanField("lower", request.treatment().lower());
    out.writeBooleanField("ordered", request.treatment().isOrdered());
    out.writeArrayFieldStart("questions");
    for (Question question : request.questions().levels()) {
      out.writeString(question.words());
    }
    out.writeEndArray();
    out.writeObjectFieldStart("statuses");
    for (Map.Entry<String, Long> status :
        analysis.groups().stream()
            .collect(groupingBy(group -> group.fit().text("status"), counting()))
            .entrySet()) {
      out.writeNumberField(status.getKey(), status.getValue());
    }
    out.writeEndObject();
    out.writeStringField("order", name(request.order(), ", "));
    out.writeStringField("by", name(request.by(), " · "));
    out.writeNumberField("rows", analysis.rows());
    out.writeNumberField("groupCount", heaviest.size());
    out.writeArrayFieldStart("notes");
    for (String note : analysis.notes().stream().limit(NOTES).toList()) {
      out.writeString(BadInput.shorten(note, 4 * NAME_LENGTH));
    }
    out.writeEndArray();
    out.writeArrayFieldStart("groups");
    for (int i = 0, bytes = 0;
        i < Math.min(heaviest.size(), SUMMARY_GROUPS) && bytes < SUMMARY_BYTES;
        i++) {
      String row = summaryRow(heaviest.get(i));
      bytes += row.getBytes(StandardCharsets.UTF_8).length;
      out.writeRawValue(row);
    }
    out.writeEndArray();
    out.writeArrayFieldStart("charts");
    int charted = Math.min(heaviest.size(), CHARTED_GROUPS);
    for (int i = 0; i < charted; i++) {
      progress.show("Charting group " + (i + 1) + " of " + charted);
      new GroupCharts(analysis.groups().get(heaviest.get(i)), request, out).write();
    }
    out.writeEndArray();
    out.writeEndObject();
  }

  private String summaryRow(int place) throws IOException {
    Group group = analysis.groups().get(place);
    StringWriter text = new StringWriter();
    try (JsonGenerator out = Json.to(text)) {
      out.writeStartObject();
      out.writeNumberField("place", place);
      out.writeStringField(
          "name",
          name(
              group.labels().stream().map(label -> label.isEmpty() ? "(empty)" : label).toList(),
              " · "));
      out.writeStringField("interpretation", Interpretation.of(group.fit()));
      out.writeArrayFieldStart("levels");
      for (Optional<RiskMeasures.Level> level : group.levels()) {
        out.writeString(level.map(Headline::withInterval).orElse("–"));
      }
      out.writeEndArray();
      Json.fields(group.fit().columns(), group.fit().rows().get(0), out);
      out.writeEndObject();
    }
    return escape(text.toString());
  }

  private static String name(List<String> parts, String between) {
    return BadInput.shorten(Summary.printable(String.join(between, parts)), NAME_LENGTH);
  }
}
