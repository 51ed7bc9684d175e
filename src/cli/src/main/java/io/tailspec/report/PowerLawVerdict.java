package io.tailspec.report;

import io.tailspec.models.Model;
import io.tailspec.models.ModelRow;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** Says whether a tail is a power law, from the rows of {@code tail_models}. */
final class PowerLawVerdict {
  private static final double SIGNIFICANT = 0.05;

  private PowerLawVerdict() {}

  /** Empty where no power law was fitted. */
  static String of(List<ModelRow> models, Transformation treatment) {
    if (models.isEmpty() || models.get(0).parameters().isEmpty()) {
      return "";
    }
    ModelRow power = models.get(0);
    double alpha = power.parameters().get(0).value();
    List<ModelRow> tested = models.stream().filter(row -> row.pValue().isPresent()).toList();
    Predicate<ModelRow> differs = row -> row.pValue().orElseThrow() < SIGNIFICANT;
    List<ModelRow> better =
        tested.stream().filter(differs.and(row -> row.ratio().orElseThrow() < 0)).toList();
    List<ModelRow> worse =
        tested.stream().filter(differs.and(row -> row.ratio().orElseThrow() > 0)).toList();
    return (!better.isEmpty()
            ? "The tail is no pure power law."
            : worse.isEmpty()
                ? "The data do not settle whether the tail is a power law."
                : "The tail may well be a power law: nothing else fits better.")
        + String.format(
            Locale.ROOT,
            " The best one holds from x_min = %s %s, for %,d rows, with α = %.2f, or an exponent of %.2f for the density.",
            Digits.significant(treatment.signed(power.xMin().orElseThrow()), 6),
            treatment.lower() ? "down" : "up",
            power.tailRows(),
            alpha,
            alpha + 1)
        + sentence(" It fits worse than ", better, "and")
        + sentence(" It fits better than ", worse, "and")
        + sentence(
            " The data cannot tell it from ",
            tested.stream().filter(differs.negate()).toList(),
            "or");
  }

  static String name(Model model) {
    return model.name().toLowerCase(Locale.ROOT).replace('_', ' ').replace("power", "power law");
  }

  private static String sentence(String start, List<ModelRow> rows, String conjunction) {
    List<String> named =
        rows.stream()
            .map(
                row ->
                    "the "
                        + name(row.model())
                        + " ("
                        + Digits.pValue(row.pValue().orElseThrow())
                        + ")")
            .toList();
    return rows.isEmpty() ? "" : start + Headline.list(named, conjunction) + ".";
  }
}
