package io.tailspec.files;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Writes JSON objects as CSV, whether they follow each other or stand in one array. Arrays inside
 * them are left out.
 */
final class JsonConverter {
  static final Pattern START = Pattern.compile("\\s*+\\[?\\s*+\\{\\s*+[\"}]");

  private static final int MAX_COLUMNS = 4096;

  /** Python writes NaN. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  /** A place in the objects, with the kinds of value that it has held, and the latest. */
  private static final class Field {
    final List<String> path;
    final Map<String, Field> inner = new HashMap<>();
    final Set<JsonToken> kinds = EnumSet.noneOf(JsonToken.class);
    String value = "";

    Field(List<String> path) {
      this.path = path;
    }

    boolean isText() {
      return kinds.contains(JsonToken.VALUE_STRING)
          && kinds.stream().noneMatch(JsonToken::isNumeric);
    }
  }

  private final Field root = new Field(List.of());
  private final List<Field> fields = new ArrayList<>();

  private JsonConverter() {}

  /** Reads twice, since any object may bring a new field. */
  static Conversion convert(TextFile text, ColumnChoice choice, CsvWriter out) throws IOException {
    JsonConverter json = new JsonConverter();
    json.read(text, () -> {});
    List<String> notes = new ArrayList<>();
    List<Field> single =
        json.fields.stream()
            .filter(field -> field.kinds.stream().anyMatch(JsonToken::isScalarValue))
            .toList();
    List<String> names = NestedNames.of(single.stream().map(field -> field.path).toList(), notes);
    List<Integer> chosen = choice.among(names);
    out.writeRecord(chosen.stream().map(names::get).toList());
    json.read(text, () -> out.writeRecord(chosen.stream().map(i -> single.get(i).value).toList()));
    json.fields.stream()
        .filter(field -> field.kinds.contains(JsonToken.START_ARRAY) && !choice.only())
        .findFirst()
        .ifPresent(
            list ->
                notes.add(
                    "Lists such as "
                        + BadInput.quote(String.join("_", list.path) + "[…]")
                        + " were left out. If one holds the rows, save it as a file of its own."));
    return new Conversion(
        notes,
        chosen.stream().filter(i -> single.get(i).isText()).map(names::get).collect(toSet()));
  }

  private void read(TextFile text, Runnable afterEach) throws IOException {
    try (JsonParser json = FACTORY.createParser(text.open(""))) {
      try {
        for (JsonToken token; (token = json.nextToken()) != null; ) {
          if (token == JsonToken.START_OBJECT) {
            fields.forEach(field -> field.value = "");
            flatten(json, root);
            afterEach.run();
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

  private void flatten(JsonParser json, Field parent) throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      Field field =
          parent.inner.computeIfAbsent(json.currentName(), name -> newField(parent, name));
      JsonToken token = json.nextToken();
      field.kinds.add(token);
      switch (token) {
        case START_OBJECT -> flatten(json, field);
        case START_ARRAY -> json.skipChildren();
        case VALUE_NULL -> field.value = "";
        default -> field.value = json.getText();
      }
    }
  }

  private Field newField(Field parent, String name) {
    if (fields.size() == MAX_COLUMNS) {
      throw new IllegalArgumentException(
          "its objects have over " + MAX_COLUMNS + " different fields");
    }
    Field field = new Field(Stream.concat(parent.path.stream(), Stream.of(name)).toList());
    fields.add(field);
    return field;
  }
}
