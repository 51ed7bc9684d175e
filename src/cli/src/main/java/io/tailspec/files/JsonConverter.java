package io.tailspec.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Writes JSON objects as CSV, whether they follow each other or stand in one array. A nested
 * object's fields are named like site_id, and arrays are left out.
 */
final class JsonConverter {
  static final Pattern START = Pattern.compile("\\s*+\\[?\\s*+\\{\\s*+[\"}]");
  private static final int MAX_COLUMNS = 4096;
  private static final String LIST = "[…]";

  /** Python writes NaN. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  private JsonConverter() {}

  /** Reads twice, since any object may bring a new field. Returns a note on any lists. */
  static List<String> convert(TextFile text, ColumnChoice choice, CsvWriter out)
      throws IOException {
    Set<String> seen = new LinkedHashSet<>();
    read(
        text,
        fields -> {
          if (seen.addAll(fields.keySet()) && seen.size() > MAX_COLUMNS) {
            throw new IllegalArgumentException(
                "its objects have over " + MAX_COLUMNS + " different fields");
          }
        });
    List<String> lists = seen.stream().filter(name -> name.endsWith(LIST)).toList();
    List<String> names = seen.stream().filter(name -> !name.endsWith(LIST)).toList();
    List<String> chosen = choice.among(names).stream().map(names::get).toList();
    out.writeRecord(chosen);
    read(
        text,
        fields ->
            out.writeRecord(chosen.stream().map(name -> fields.getOrDefault(name, "")).toList()));
    return lists.isEmpty() || choice.only()
        ? List.of()
        : List.of(
            "Lists such as "
                + BadInput.quote(lists.get(0))
                + " were left out. If one holds the rows, save it as a file of its own.");
  }

  private static void read(TextFile text, Consumer<Map<String, String>> records)
      throws IOException {
    try (JsonParser json = FACTORY.createParser(text.open(""))) {
      try {
        for (JsonToken token; (token = json.nextToken()) != null; ) {
          if (token == JsonToken.START_OBJECT) {
            Map<String, String> fields = new LinkedHashMap<>();
            flatten(json, "", fields);
            records.accept(fields);
          } else if (!token.isStructStart() && !token.isStructEnd()) {
            throw new IOException(
                "line "
                    + json.currentLocation().getLineNr()
                    + " has no JSON object. Mend or delete it");
          }
        }
      } catch (JsonProcessingException e) {
        throw new IOException(
            "it is no JSON at or before line "
                + json.currentLocation().getLineNr()
                + ". "
                + e.getOriginalMessage(),
            e);
      }
    }
  }

  private static void flatten(JsonParser json, String prefix, Map<String, String> fields)
      throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = prefix + json.currentName();
      switch (json.nextToken()) {
        case START_OBJECT -> flatten(json, name + "_", fields);
        case START_ARRAY -> {
          fields.put(name + LIST, "");
          json.skipChildren();
        }
        case VALUE_NULL -> fields.put(name, "");
        default -> fields.put(name, json.getText());
      }
    }
  }
}
