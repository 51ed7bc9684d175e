package io.tailspec.benchmark;

import io.tailspec.testing.Db;
import java.sql.SQLException;
import java.util.List;

/** Prints the accuracy table of docs/methods.md. */
public final class Accuracy {
  private static final int PATHS = 300;
  private static final int ROWS = 32_768;
  private static final List<String> METHODS = List.of("method=auto", "method=cutoff");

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
    System.out.println(
        "| process | value | α | `auto` error | `auto` coverage | `cutoff` error | `cutoff` coverage |\n|---|---|---|---|---|---|---|");
    double[] logErrors = new double[METHODS.size()];
    double[] coverages = new double[METHODS.size()];
    for (Case row : CASES) {
      System.out.printf("| `%s` | `%s` | %s |", row.process(), row.value(), row.alpha());
      try (Db db = paths(row)) {
        for (int m = 0; m < METHODS.size(); m++) {
          double error =
              db.number(
                  "SELECT SQRT(AVG(POWER(CAST(? AS DOUBLE) / tail_alpha_of(s, ?) - 1, 2))) FROM paths",
                  row.alpha(),
                  METHODS.get(m));
          double coverage =
              db.number(
                      "SELECT COUNT(*) FROM paths WHERE ?1 BETWEEN tail_alpha_low(s, ?2) AND tail_alpha_high(s, ?2)",
                      row.alpha(),
                      METHODS.get(m))
                  / PATHS;
          System.out.printf(" %.3f | %.2f |", error, coverage);
          logErrors[m] += Math.log(error) / CASES.size();
          coverages[m] += coverage / CASES.size();
        }
      }
      System.out.println();
    }
    System.out.printf(
        "| all | | | %.3f | %.2f | %.3f | %.2f |%n",
        Math.exp(logErrors[0]), coverages[0], Math.exp(logErrors[1]), coverages[1]);
  }

  private static Db paths(Case row) throws SQLException {
    Db db = Db.inMemory();
    db.execute("CREATE TABLE paths (s VARBINARY)");
    for (int seed = 0; seed < PATHS; seed++) {
      db.execute(
          "INSERT INTO paths SELECT tail_sketch(%s) FROM tail_simulate('%s', %s, %s)"
              .formatted(row.value(), row.process(), ROWS, seed));
    }
    return db;
  }
}
