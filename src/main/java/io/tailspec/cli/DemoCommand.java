package io.tailspec.cli;

import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** {@code tailspec demo}. */
@Command(
    name = "demo",
    description = "Simulate trades, and print the estimates beside the true alpha.")
final class DemoCommand implements Callable<Integer> {
  private static final String HEADLINE =
      "SELECT ticker, tail_alpha(volume ORDER BY ts) FROM trades GROUP BY ticker, day";
  private static final String BESIDE_THE_TRUTH =
      """
      SELECT f.ticker, day, true_alpha, CAST(alpha AS DECIMAL(4, 2)) AS alpha,
             CAST(alpha_low AS DECIMAL(4, 2)) AS low, CAST(alpha_high AS DECIMAL(4, 2)) AS high,
             CAST(theta AS DECIMAL(4, 2)) AS theta, status
      FROM tail_fit('SELECT ticker, day, tail_sketch(volume ORDER BY ts) FROM trades GROUP BY ticker, day') f
      JOIN tickers t ON t.ticker = f.ticker ORDER BY f.ticker, day
      """;

  @Override
  public Integer call() throws SQLException {
    PrintWriter out = Main.out();
    try (Connection connection = DriverManager.getConnection(SqlCommand.SCRATCH_URL)) {
      DemoData.load(connection);
      out.printf(
          Locale.ROOT,
          "Simulated %,d trades per ticker and day. How heavy is the tail of their volume?%n%n",
          DemoData.TRADES_PER_DAY);
      out.printf("    %s%n%n", HEADLINE);
      SqlCommand.run(HEADLINE, connection);
      out.printf(
          "%nThe same estimates from tail_fit, with 95%% intervals. A smaller alpha is a heavier tail,%nand a theta well below 1 means that the extremes come in clusters.%n%n");
      SqlCommand.run(BESIDE_THE_TRUTH, connection);
      out.printf("%nTo query these tables yourself: tailspec sql --demo%n");
    }
    return 0;
  }
}
