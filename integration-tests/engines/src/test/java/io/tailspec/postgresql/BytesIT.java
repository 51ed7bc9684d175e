package io.tailspec.postgresql;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Sketch;
import io.tailspec.testing.Draws;
import io.tailspec.testing.Forgeries;
import io.tailspec.testing.Vectors;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;

class BytesIT extends BesideH2 {
  @Test
  void theFrozenVectorsOpenWholeAndAreWrittenAgain() throws SQLException {
    for (String name : Vectors.NAMES) {
      byte[] bytes = Vectors.read(name);
      assertSameRows("SELECT tail_json(?)", (Object) bytes);
      assertSameRows("SELECT tail_merge(?)", (Object) bytes);
      if (Sample.fromBytes(bytes) instanceof Sketch) {
        assertThat(postgres.bytes("SELECT tail_merge(?)", (Object) bytes)).isEqualTo(bytes);
      }
    }
    load(new double[] {2, 8, -1, 0, 4, 0.5, 16});
    assertThat(postgres.bytes("SELECT tail_series(x ORDER BY i) FROM t"))
        .isEqualTo(Vectors.read("series"));
    load(new double[] {2, 8, -1, 0, -4, -8, -16});
    assertThat(postgres.bytes("SELECT tail_sketch(x ORDER BY i) FROM t"))
        .isEqualTo(Vectors.read("signed"));
  }

  @Test
  void forgeriesAreRefusedInJavasWords() {
    for (Forgeries.Forgery forgery : Forgeries.all()) {
      assertThat(assertSame("SELECT tail_count(?)", (Object) forgery.bytes()))
          .as(forgery.what())
          .isFalse();
    }
  }

  @Test
  void everyCutIsRefused() {
    byte[] whole = Vectors.read("positioned");
    for (int length = 0; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThat(assertSame("SELECT tail_count(?)", (Object) cut)).isFalse();
      if (length >= 18) {
        assertThat(postgres.error("22023", "SELECT tail_count(?)", (Object) Vectors.reseal(cut)))
            .contains("damaged");
      }
    }
  }

  @Test
  @Tag("slow")
  void aChangedValueWithACorrectCheckIsRefusedByBothOrWorksInBoth() throws SQLException {
    Random random = new Random(1);
    int opened = 0;
    for (int round = 0; round < 300; round++) {
      byte[] bytes = Vectors.read(Vectors.NAMES.get(round % Vectors.NAMES.size()));
      bytes[random.nextInt(Math.min(bytes.length, 300))] = (byte) random.nextInt();
      Vectors.reseal(bytes);
      if (opens(bytes)) {
        opened++;
        assertSameRows("SELECT tail_status(?), tail_count(tail_merge(?))", bytes, bytes);
        assertThat(
                postgres
                    .rows(
                        "SELECT *, tail_json(s), tail_shortfall(s, 0.5) FROM (SELECT ? AS s) k, tail_spectrum(s)",
                        (Object) bytes)
                    .toString())
            .doesNotContain("NaN", "Infinity");
      } else {
        postgres.error("22023", "SELECT tail_count(?)", (Object) bytes);
      }
    }
    assertThat(opened).as("both outcomes occur").isBetween(30, 270);
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "csv", "binary"})
  void storedSketchesSurviveCopyOutAndIn(String format) throws IOException, SQLException {
    load(Draws.pareto(9000, 1.5, 1));
    postgres.execute(
        "DROP TABLE IF EXISTS stored, copied",
        "CREATE TABLE stored AS SELECT i / 3000 AS part, tail_sketch(x ORDER BY i) AS s FROM t GROUP BY 1",
        "CREATE TABLE copied (LIKE stored)");
    CopyManager copy = postgres.connection().unwrap(PGConnection.class).getCopyAPI();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    copy.copyOut("COPY stored TO STDOUT (FORMAT " + format + ")", file);
    copy.copyIn(
        "COPY copied FROM STDIN (FORMAT " + format + ")",
        new ByteArrayInputStream(file.toByteArray()));
    assertThat(postgres.bytes("SELECT tail_merge(s ORDER BY part) FROM copied"))
        .isEqualTo(
            h2.bytes(
                "SELECT tail_merge(s ORDER BY part) FROM (SELECT i / 3000 AS part, tail_sketch(x ORDER BY i) AS s FROM t GROUP BY part)"));
  }

  private static boolean opens(byte[] bytes) {
    try {
      return Sample.fromBytes(bytes).count() >= 0;
    } catch (IllegalArgumentException refused) {
      return false;
    }
  }
}
