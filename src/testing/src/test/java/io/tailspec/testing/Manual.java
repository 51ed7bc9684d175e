package io.tailspec.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs a page's sql blocks in order. A text block right after one is the answer to its last
 * statement; numbers there may be rounded.
 */
public final class Manual {
  public static final Path POSTGRESQL = Path.of("docs/postgresql.md");

  public static final Path LATENCY = Path.of("docs/latency.md");
  public static final Path DRIVER = Path.of("docs/databases.md");
  public static final Path SPARK = Path.of("docs/spark.md");

  public static final Path TRINO = Path.of("docs/trino.md");

  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)```sql\n(.*?)```(?:\\s*```text\n(.*?)```)?");

  private Manual() {}

  public static void check(Path page, Queries db) throws IOException, SQLException {
    for (Matcher example = EXAMPLE.matcher(Files.readString(page)); example.find(); ) {
      List<String> statements = List.of(example.group(1).strip().split(";\\s*(\n|$)"));
      db.execute(statements.subList(0, statements.size() - 1).toArray(String[]::new));
      String last = statements.get(statements.size() - 1);
      if (example.group(2) == null) {
        db.execute(last);
      } else {
        assertAnswer(db.rows(last), example.group(2).lines().toList());
      }
    }
  }

  private static void assertAnswer(List<Map<String, Object>> rows, List<String> printed) {
    assertThat(rows).as("%s", rows).hasSize(printed.size() - 1);
    assertThat(printed.get(0).toLowerCase(Locale.ROOT))
        .isEqualToIgnoringWhitespace(String.join("", rows.get(0).keySet()));
    for (int row = 0; row < rows.size(); row++) {
      String[] cells = printed.get(row + 1).strip().split(" {2,}", -1);
      List<Object> values = new ArrayList<>(rows.get(row).values());
      assertThat(cells).hasSameSizeAs(values);
      for (int i = 0; i < cells.length; i++) {
        int decimals = cells[i].length() - cells[i].indexOf('.') - 1;
        String shown =
            values.get(i) instanceof Double number
                ? BigDecimal.valueOf(number)
                    .setScale(decimals, RoundingMode.HALF_UP)
                    .toPlainString()
                : String.valueOf(values.get(i));
        assertThat(cells[i]).as("%s", rows).isEqualToIgnoringCase(shown);
      }
    }
  }
}
