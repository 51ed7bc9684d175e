package io.tailspec.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The columns that a caller will ask for.
 *
 * @param named as the user typed them; they help to find the header
 * @param only whether no others will be read
 */
public record ColumnChoice(List<String> named, boolean only) {
  /** For a caller that reads the whole table. */
  public static final ColumnChoice ALL = new ColumnChoice(List.of(), false);

  /** The places of those that must be read, ascending. */
  List<Integer> among(List<String> names) throws IOException {
    if (names.isEmpty()) {
      throw new IOException("it has no column of single values");
    }
    if (!only) {
      return IntStream.range(0, names.size()).boxed().toList();
    }
    ColumnNames columns = new ColumnNames(names);
    List<Integer> places = new ArrayList<>();
    for (String name : columns.split(named)) {
      places.add(columns.find(name));
    }
    return places.stream().distinct().sorted().toList();
  }
}
