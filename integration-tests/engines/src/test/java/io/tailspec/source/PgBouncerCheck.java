package io.tailspec.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.testing.Db;
import io.tailspec.testing.Servers;
import org.junit.jupiter.api.Test;

/** Needs PgBouncer, so only the matrix runs it. */
class PgBouncerCheck extends OverPostgres {
  @Test
  void clientsThatShareAServerConnectionLeaveNoStatementOnIt() throws Exception {
    String pooled = Servers.behindPgBouncer(url);
    String count = "SELECT tail_count(tail_sketch(volume ORDER BY ts)) AS n FROM trades";
    for (int client = 0; client < 3; client++) {
      try (Db own = connect(pooled)) {
        assertThat(own.number(count)).isEqualTo(3999);
        assertThat(own.number("SELECT SUM(n) FROM (" + count + " WHERE i > ?) q", 999))
            .isEqualTo(3000);
        assertThat(own.number(count.replace(" AS n", " + CARDINALITY(MULTISET[1])")))
            .isEqualTo(4000);
      }
    }
  }
}
