package io.tailspec.files;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The Parquet files under a folder, as Spark, Hive and pandas write them. */
final class ParquetFolder {
  private static final Pattern PARTITION = Pattern.compile("([^=]+)=(.*)");
  private static final String NO_VALUE = "__HIVE_DEFAULT_PARTITION__";

  /** Beside these, a folder holds files whose rows were since deleted or changed. */
  private static final Pattern TABLE_LOG =
      Pattern.compile("_delta_log|\\.hoodie|.*\\.metadata\\.json");

  /** A file, and the values that the key=value folders above it give to all its rows. */
  record Part(Path path, Map<String, String> partition) {}

  private ParquetFolder() {}

  /** In the natural order of their paths. The notes hear of other files. */
  static List<Part> partsOf(Path folder, List<String> notes) throws IOException {
    List<Path> paths;
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      paths =
          all.sorted(Comparator.comparing(path -> NaturalOrder.padded(path.toString()))).toList();
    }
    List<Part> parts = new ArrayList<>();
    List<Path> others = new ArrayList<>();
    for (Path path : paths) {
      List<String> names = new ArrayList<>();
      folder.relativize(path).forEach(name -> names.add(name.toString()));
      if (names.stream().anyMatch(TABLE_LOG.asMatchPredicate())) {
        throw new IOException(
            "it is a Delta, Iceberg or Hudi table, whose files may hold deleted rows. Query it with --url, or export it");
      } else if (Files.isRegularFile(path)
          && Files.size(path) > 0
          && names.stream().noneMatch(ParquetFolder::isHidden)) {
        if (isParquet(path)) {
          parts.add(new Part(path, partition(names.subList(0, names.size() - 1))));
        } else {
          others.add(path);
        }
      }
    }
    if (parts.isEmpty()) {
      throw new IOException("it is a folder with no Parquet file");
    } else if (!others.isEmpty()) {
      notes.add(
          "Files that are not Parquet were left out, such as "
              + BadInput.quote(folder.relativize(others.get(0)).toString())
              + ": "
              + others.size()
              + " in all.");
    }
    return parts;
  }

  /** Such as _SUCCESS and _temporary. */
  private static boolean isHidden(String name) {
    return name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
  }

  /** One that is so named and is not, is damaged, and its reader will say so. */
  private static boolean isParquet(Path path) throws IOException {
    try (TextFile file = new TextFile(path, null)) {
      return path.toString().endsWith(".parquet")
          || file.signature().equals(ParquetConverter.SIGNATURE);
    }
  }

  private static Map<String, String> partition(List<String> folders) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String name : folders) {
      Matcher parts = PARTITION.matcher(name);
      if (parts.matches()) {
        values.put(
            unescaped(parts.group(1)),
            parts.group(2).equals(NO_VALUE) ? "" : unescaped(parts.group(2)));
      }
    }
    return values;
  }

  private static String unescaped(String name) {
    return URLDecoder.decode(
        name.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
  }
}
