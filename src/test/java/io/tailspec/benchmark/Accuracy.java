package io.tailspec.benchmark;

import io.tailspec.testing.Db;
import java.sql.SQLException;
import java.util.List;

/** Prints the accuracy table of docs/methods.md. */
public final class Accuracy {
  private static final int PATHS = 300;
  private static final List<Setting> SETTINGS =
      List.of(
          new Setting("auto", 32_768), new Setting("cutoff", 32_768), new Setting("auto", 1024));

  private record Setting(String method, int rows) {}

  private record Case(String process, String value, double alpha) {}

  private static final List<Case> CASES =
      List.of(
          new Case("frechet", "x", 1.5),
          new Case("pareto", "x", 1.5),
          new Case("lomax", "x", 2),
          new Case("stable", "ABS(x)", 1.5),
          new Case("student_t", "x", 3),
          new Case("max_ar, phi=0.5", "x", 1.5),
          new Case("max_ar, phi=0.9", "x", 1.5),
          new Case("ar, phi=0.9", "x", 1.5),
          new Case("mixture", "x", 1),
          new Case("pareto", "100 * FLOOR(x)", 1.5));

  private Accuracy() {}

  public static void main(String[] arguments) throws SQLException {
    System.out.print("| process | value | true alpha |");
    SETTINGS.forEach(
        setting -> System.out.printf(" `%s`, %,d rows |", setting.method(), setting.rows()));
    System.out.println("\n|" + "---|".repeat(3 + SETTINGS.size()));
    double[] logErrors = new double[SETTINGS.size()];
    double[] coverages = new double[SETTINGS.size()];
    for (Case row : CASES) {
      System.out.printf("| `%s` | `%s` | %s |", row.process(), row.value(), row.alpha());
      for (int i = 0; i < SETTINGS.size(); i++) {
        String options = "method=" + SETTINGS.get(i).method();
        try (Db db = paths(row, SETTINGS.get(i).rows())) {
          double error =
              db.number(
                  "SELECT SQRT(AVG(POWER(CAST(? AS DOUBLE) / tail_alpha_of(s, ?) - 1, 2))) FROM paths",
                  row.alpha(),
                  options);
          double coverage =
              db.number(
                      "SELECT COUNT(*) FROM paths WHERE ?1 BETWEEN tail_alpha_low(s, ?2) AND tail_alpha_high(s, ?2)",
                      row.alpha(),
                      options)
                  / PATHS;
          System.out.printf(" %.3f, %.0f%% |", error, 100 * coverage);
          logErrors[i] += Math.log(error) / CASES.size();
          coverages[i] += coverage / CASES.size();
        }
      }
      System.out.println();
    }
    System.out.print("| all | | |");
    for (int i = 0; i < SETTINGS.size(); i++) {
      System.out.printf(" %.3f, %.0f%% |", Math.exp(logErrors[i]), 100 * coverages[i]);
    }
    System.out.println();
  }

  private static Db paths(Case row, int rows) throws SQLException {
    Db db = Db.inMemory();
    db.execute("CREATE TABLE paths (s VARBINARY)");
    for (int seed = 0; seed < PATHS; seed++) {
      db.execute(
          "INSERT INTO paths SELECT tail_sketch(%s) FROM tail_simulate('%s', %s, %s)"
              .formatted(row.value(), row.process(), rows, seed));
    }
    return db;
  }
}
