package io.tailspec.cli;

import io.tailspec.report.Analysis;
import io.tailspec.report.Page;
import io.tailspec.report.Request;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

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

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Also write the charts, as one HTML file that opens offline.")
  private @Nullable Path output;

  @Override
  public Integer call() throws SQLException, IOException {
    Page page = output == null ? null : new Page(output, List.of());
    PrintWriter out = Main.out();
    try (Connection connection = DriverManager.getConnection(Database.SCRATCH_URL)) {
      DemoData.load(connection);
      out.printf(
          Locale.ROOT,
          "Simulated %,d trades per ticker and day. How heavy is the tail of their volume?%n%n",
          DemoData.TRADES_PER_DAY);
      out.printf("    %s%n%n", HEADLINE);
      SqlCommand.run(HEADLINE, connection);
      out.printf(
          "%nThe same estimates from tail_fit, with 95%% credible intervals. A smaller tail index alpha is a heavier tail,%nand an extremal index theta well below 1 means that the extremes come in clusters.%n%n");
      SqlCommand.run(BESIDE_THE_TRUTH, connection);
      out.printf("%nTo query these tables yourself: tailspec sql --demo%n");
      if (page == null) {
        out.printf("To see their charts: tailspec demo -o report.html%n");
      } else {
        chart(connection, page);
        out.printf("Their charts are in %s%n", output);
      }
    }
    return 0;
  }

  private static void chart(Connection connection, Page page) throws SQLException, IOException {
    Request request = new Request("volume", List.of("ts"), List.of("ticker", "day"), true);
    try (StatusLine progress = new StatusLine()) {
      Analysis trades = Analysis.ofQuery(connection, "SELECT * FROM trades", request, progress);
      page.write(trades.from("simulated trades", List.of()), progress);
    }
  }
}
