package io.tailspec.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.testing.Manual;
import java.io.IOException;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class DriverManualIT extends OverPostgres {
  @Test
  void theExamplesRunThroughTheDriverAndStoreEveryRow() throws IOException, SQLException {
    Manual.check(Manual.DRIVER, db);
    assertThat(
            db.column(
                "SELECT tail_count(tail_merge(s)) FROM kept UNION ALL SELECT tail_count(tail_merge(s)) FROM daily"))
        .containsExactly(3999L, 3999L);
  }
}
