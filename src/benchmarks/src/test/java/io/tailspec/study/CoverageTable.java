package io.tailspec.study;

import io.tailspec.testing.Db;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Table 1 of Stoev and Michailidis: how often the interval holds α = 1.5 on max-AR series. */
final class CoverageTable {
  static final List<Double> LEVELS = List.of(0.9, 0.95, 0.99);
  static final List<Double> PHIS = List.of(0.1, 0.3, 0.5, 0.7, 0.9);

  private static final int THEIR_PATHS = 1000;

  /** In thousandths, by level, φ and j1 from 3 to 11. */
  private static final int[][][] PUBLISHED = {
    {
      {891, 894, 912, 919, 897, 903, 889, 895, 875},
      {759, 888, 914, 915, 899, 901, 889, 895, 875},
      {229, 772, 889, 915, 892, 899, 888, 895, 875},
      {0, 299, 801, 895, 895, 899, 887, 895, 875},
      {0, 0, 70, 641, 843, 890, 877, 890, 875}
    },
    {
      {943, 952, 954, 953, 949, 950, 931, 931, 904},
      {844, 940, 952, 953, 949, 950, 931, 931, 904},
      {321, 854, 950, 954, 948, 950, 931, 931, 904},
      {0, 395, 872, 946, 944, 950, 931, 931, 904},
      {0, 0, 123, 738, 911, 941, 927, 930, 904}
    },
    {
      {990, 990, 989, 991, 987, 993, 975, 972, 947},
      {946, 985, 990, 991, 987, 992, 975, 972, 947},
      {552, 953, 984, 990, 987, 991, 975, 972, 947},
      {0, 642, 959, 981, 988, 990, 974, 972, 947},
      {0, 0, 276, 897, 968, 984, 973, 972, 947}
    }
  };

  private CoverageTable() {}

  /** For each level, the figures for j1 from 3 to 11. */
  static Map<Double, List<Figure>> rows(double phi, int count) throws SQLException {
    Map<Double, List<Figure>> rows = new LinkedHashMap<>();
    try (Db paths = Paths.of("tail_sketch(x)", "max_ar, alpha=1.5, phi=" + phi, 32_768, count)) {
      for (double level : LEVELS) {
        List<Figure> row = new ArrayList<>();
        for (int thousandths : PUBLISHED[LEVELS.indexOf(level)][PHIS.indexOf(phi)]) {
          String options = "method=cutoff, level=" + level + ", j1=" + (3 + row.size());
          double covered =
              paths.number(
                  "SELECT COUNT(*) FROM paths WHERE 1.5 BETWEEN tail_alpha_low(s, ?1) AND tail_alpha_high(s, ?1)",
                  options);
          double pooled = (covered + thousandths) / (count + THEIR_PATHS);
          row.add(
              new Figure(
                  covered / count,
                  thousandths / 1000.0,
                  Math.sqrt(pooled * (1 - pooled) * (1.0 / count + 1.0 / THEIR_PATHS))));
        }
        rows.put(level, row);
      }
    }
    return rows;
  }

  static void print() throws SQLException {
    System.out.println(
        "| φ | confidence level | j1 = 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 |\n|"
            + "---|".repeat(11));
    for (double phi : PHIS) {
      rows(phi, THEIR_PATHS)
          .forEach(
              (level, row) ->
                  System.out.printf(
                      "| %s | %s | %s |%n",
                      phi,
                      level,
                      row.stream().map(Figure::cell).collect(Collectors.joining(" | "))));
    }
  }
}
