package io.tailspec.h2;

import static io.tailspec.testing.Draws.take;
import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.simulate.Simulation;
import io.tailspec.testing.InMemoryH2;
import java.sql.SQLException;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateTest extends InMemoryH2 {
  @Test
  void eachNameIsItsProcessWithTheDocumentedDefaults() throws SQLException {
    assertProcess("pareto, alpha=0.7", random -> random.pareto(0.7));
    assertProcess("FRECHET", random -> random.frechet(1.5));
    assertProcess("lomax", random -> random.lomax(2));
    assertProcess("student_t", random -> random.studentT(3));
    assertProcess("stable", random -> random.stable(1.5));
    assertProcess("mixture", random -> random.mixture(1));
    assertProcess("exponential", Simulation::exponential);
    assertProcess("normal", Simulation::normal);
    assertProcess("lognormal", Simulation::lognormal);
    assertProcess("uniform", Simulation::uniform);
    assertProcess("burr", random -> random.burr(1, 0.5));
    assertProcess("log_burr", random -> random.logBurr(1, 0.5));
    assertProcess(
        "moving_max, noise=frechet, alpha=1, weights=1 2",
        random -> random.movingMaximum(random.frechet(1), 1, 2));
    assertProcess(
        "ma, noise=stable, alpha=1, weights=1 -2",
        random -> random.movingAverage(random.stable(1), 1, -2));
    assertProcess("ar, phi=0.9", random -> random.autoregressive(1.5, 0.9));
    assertProcess("max_ar, phi=0.9", random -> random.maxAutoregressive(1.5, 0.9));
    assertProcess("garch, omega=2, a=0.3, b=0.6", random -> random.garch(2, 0.3, 0.6));
    assertProcess("long_memory, beta=0.3", random -> random.longMemory(0.3));
  }

  @Test
  void theSeedDecidesTheValues() throws SQLException {
    assertThat(db.column("SELECT i FROM tail_simulate('pareto', 3)")).containsExactly(1L, 2L, 3L);
    assertThat(db.rows("SELECT * FROM tail_simulate('pareto', 3)"))
        .isEqualTo(db.rows("SELECT * FROM tail_simulate('pareto', 3e0, 1)"))
        .isNotEqualTo(db.rows("SELECT * FROM tail_simulate('pareto', 3, 2)"));
  }

  @Test
  void rowsAreMadeAsTheyAreRead() throws SQLException {
    assertThat(db.rows("SELECT * FROM tail_simulate('pareto', 1e15) LIMIT 2")).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      'cauchy', 5            | pareto, frechet
      'pareto, phi=0.5', 5   | takes alpha
      'pareto, alpha=0', 5   | from 0.1 to 100
      'stable, alpha=3', 0   | from 0.1 to 2
      'ar, phi=1', 5         | from -0.999 to 0.999
      'ar, noise=garch', 5   | lognormal, uniform, but
      'ma, weights=1 x', 5   | spaces between them
      'garch, a=0.5', 5      | a + b must be from 0 to 1
      'long_memory, beta=1', 5 | from 0.01 to 0.99
      'pareto', -1           | 0 or more
      'pareto', 2.5          | whole number
      """)
  void aBadArgumentSaysWhatIsValid(String arguments, String message) {
    assertThat(db.error("22023", "SELECT * FROM tail_simulate(" + arguments + ")"))
        .contains(message);
  }

  private void assertProcess(String text, Function<Simulation, DoubleSupplier> process)
      throws SQLException {
    assertThat(db.numbers("SELECT x FROM tail_simulate('" + text + "', 50)"))
        .as(text)
        .isEqualTo(take(process.apply(new Simulation(1)), 50));
  }
}
