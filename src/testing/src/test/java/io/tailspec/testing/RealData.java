package io.tailspec.testing;

import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The real data sets, which are not part of the project. */
public enum RealData {
  DANISH(
      "danish_fire.csv",
      "seq INTEGER, dt DATE, loss DOUBLE PRECISION",
      "SELECT loss AS x, dt AS ts, seq FROM raw"),
  NASA(
      "nasa_http_19950801.csv",
      "seq INTEGER, ts TIMESTAMP WITH TIME ZONE, status INTEGER, bytes BIGINT",
      "SELECT bytes AS x, ts, seq FROM raw"),
  QUAKES(
      "usgs_quakes_m5.csv",
      "ts TIMESTAMP(3) WITH TIME ZONE, mag DOUBLE PRECISION",
      "SELECT POWER(10, 1.5 * mag) AS x, ts, line AS seq FROM raw"),
  WTI(
      "wti_daily.csv",
      "dt DATE, price DOUBLE PRECISION",
      "SELECT price / LAG(price) OVER (ORDER BY dt) - 1 AS x, dt AS ts, line AS seq FROM raw");

  private final String file;
  private final String columns;
  private final String query;

  RealData(String file, String columns, String query) {
    this.file = file;
    this.columns = columns;
    this.query = query;
  }

  /** Skips the test if the file is absent. */
  public Path path() {
    return find(file);
  }

  /** One column, counted from 0, of any file in the folder. Skips the test if it is absent. */
  public static double[] column(String file, int index) throws IOException {
    return Files.readAllLines(find(file)).stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
        .toArray();
  }

  /** Any file in the folder. Skips the test if it is absent. */
  public static Path find(String file) {
    Path path = Path.of(System.getProperty("tailspec.data", "../shared/data"), file);
    return Files.exists(path)
        ? path
        : Missing.skipOrFail("There is no " + path + ". Set -Dtailspec.data to its folder.");
  }

  /** The series in time order: the column x of {@link #loadInto}, without its NULL. */
  public double[] series() throws IOException {
    return switch (this) {
      case DANISH -> column(file, 2);
      case NASA -> column(file, 3);
      case QUAKES -> Draws.map(column(file, 1), magnitude -> Math.pow(10, 1.5 * magnitude));
      case WTI -> {
        double[] prices = column(file, 1);
        yield IntStream.range(1, prices.length)
            .mapToDouble(i -> prices[i] / prices[i - 1] - 1)
            .toArray();
      }
    };
  }

  /** The daily log returns of oil up to 2008-10-07, which Hamidieh et al. analyse. */
  public static double[] oilLogReturnsTo2008() throws IOException {
    long days =
        Files.readAllLines(WTI.path()).stream()
            .skip(1)
            .filter(line -> line.compareTo("2008-10-08") < 0)
            .count();
    return Arrays.stream(WTI.series()).limit(days - 1).map(Math::log1p).toArray();
  }

  /** One of the data sets of Clauset, Shalizi and Newman, which have no order. */
  public static double[] clauset(String name) throws IOException {
    return Files.readAllLines(find("clauset/" + name + ".txt")).stream()
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  /** The series of the folder corpus by name, which starts with its kind, such as "rain_". */
  public static SortedMap<String, double[]> corpus() throws IOException {
    SortedMap<String, double[]> series = new TreeMap<>();
    try (Stream<Path> files = Files.list(find("corpus"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".txt")).toList()) {
        series.put(
            file.getFileName().toString().replace(".txt", ""),
            Files.readAllLines(file).stream().mapToDouble(Double::parseDouble).toArray());
      }
    }
    return series;
  }

  /** Their numbers of links to a web page, each with the number of such pages. */
  public static Map<Double, Long> webLinks() throws IOException {
    return Files.readAllLines(find("clauset/weblinks.hist")).stream()
        .skip(1)
        .map(line -> line.strip().split("\\s+", -1))
        .collect(toMap(cells -> Double.valueOf(cells[0]), cells -> Long.valueOf(cells[1])));
  }

  /** Loads the file in shuffled order as the table raw, and derives t (x, ts, seq) from it. */
  public void loadInto(Db db) throws IOException, SQLException {
    List<String> lines = Files.readAllLines(path());
    int width = columns.split(",", -1).length;
    db.execute("CREATE TABLE raw (line INTEGER, " + columns + ")");
    try (PreparedStatement insert =
        db.connection()
            .prepareStatement(
                "INSERT INTO raw VALUES ("
                    + String.join(", ", Collections.nCopies(width + 1, "?"))
                    + ")")) {
      for (int row : Draws.permutation(lines.size() - 1, 7)) {
        String[] cells = lines.get(row + 1).split(",", -1);
        insert.setInt(1, row);
        for (int i = 0; i < width; i++) {
          insert.setString(i + 2, cells[i]);
        }
        insert.executeUpdate();
      }
    }
    db.execute("CREATE TABLE t AS " + query);
  }
}
