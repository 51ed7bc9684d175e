package io.tailspec.files;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Names nested fields: site_id, or site.id where another field has that name. */
final class NestedNames {
  private NestedNames() {}

  /** In the order of the paths. The notes hear of a name with dots. */
  static List<String> of(List<List<String>> paths, List<String> notes) {
    Map<String, Long> uses =
        paths.stream()
            .collect(groupingBy(path -> ColumnNames.fold(String.join("_", path)), counting()));
    List<String> names = new ArrayList<>();
    for (List<String> path : paths) {
      String name = String.join("_", path);
      if (path.size() > 1 && uses.getOrDefault(ColumnNames.fold(name), 1L) > 1) {
        notes.add(
            "The nested field "
                + BadInput.quote(String.join(".", path))
                + " keeps its dots, as another field is named "
                + BadInput.quote(name)
                + ".");
        name = String.join(".", path);
      }
      names.add(name);
    }
    return names;
  }
}
