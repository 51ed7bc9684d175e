package io.tailspec.sql;

import io.tailspec.simulate.Simulation;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;

/** The rows of {@code tail_simulate}, made as they are read. */
final class SimulatedRows implements Iterable<List<Cell>> {
  static final List<TableFunction.Column> COLUMNS =
      List.of(
          new TableFunction.Column("i", SqlType.BIGINT),
          new TableFunction.Column("x", SqlType.DOUBLE));

  private enum Model {
    PARETO,
    FRECHET,
    LOMAX,
    STABLE,
    STUDENT_T,
    MIXTURE,
    MAX_AR,
    AR,
    EXPONENTIAL,
    NORMAL,
    LOGNORMAL,
    UNIFORM
  }

  private final Model model;
  private final double alpha;
  private final double phi;
  private final long count;
  private final long seed;

  SimulatedRows(Arguments arguments) {
    String[] text = arguments.text(0).split(",", 2);
    model = Options.choose("the process", text[0].strip(), Model.values());
    Options options = Options.parse(text.length == 2 ? text[1] : "");
    List<String> parameters =
        switch (model) {
          case EXPONENTIAL, NORMAL, LOGNORMAL, UNIFORM -> List.of();
          case MAX_AR, AR -> List.of("alpha", "phi");
          default -> List.of("alpha");
        };
    options.allowOnly(
        parameters,
        "The process "
            + model.name().toLowerCase(Locale.ROOT)
            + " takes "
            + (parameters.isEmpty() ? "none" : String.join(" and ", parameters)));
    alpha = options.real("alpha").orElse(defaultAlpha(model));
    phi = options.real("phi").orElse(0.5);
    count = arguments.whole(1);
    seed = arguments.size() > 2 ? arguments.whole(2) : 1;
    if (count < 0) {
      throw new IllegalArgumentException("n must be 0 or more, but is " + count);
    }
    var unused = start(); // Refuses a parameter out of range now, and not at the first row.
  }

  @Override
  public Iterator<List<Cell>> iterator() {
    DoubleSupplier values = start();
    return new Iterator<>() {
      private long row;

      @Override
      public boolean hasNext() {
        return row < count;
      }

      @Override
      public List<Cell> next() {
        return List.of(new Cell.Whole(++row), new Cell.Real(values.getAsDouble()));
      }
    };
  }

  private static double defaultAlpha(Model model) {
    return switch (model) {
      case LOMAX -> 2;
      case STUDENT_T -> 3;
      case MIXTURE -> 1;
      default -> 1.5;
    };
  }

  private DoubleSupplier start() {
    Simulation simulation = new Simulation(seed);
    return switch (model) {
      case PARETO -> simulation.pareto(alpha);
      case FRECHET -> simulation.frechet(alpha);
      case LOMAX -> simulation.lomax(alpha);
      case STABLE -> simulation.stable(alpha);
      case STUDENT_T -> simulation.studentT(alpha);
      case MIXTURE -> simulation.mixture(alpha);
      case MAX_AR -> simulation.maxAutoregressive(alpha, phi);
      case AR -> simulation.autoregressive(alpha, phi);
      case EXPONENTIAL -> simulation.exponential();
      case NORMAL -> simulation.normal();
      case LOGNORMAL -> simulation.lognormal();
      case UNIFORM -> simulation.uniform();
    };
  }
}
