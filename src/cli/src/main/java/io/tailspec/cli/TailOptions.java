package io.tailspec.cli;

import io.tailspec.report.Question;
import io.tailspec.report.Questions;
import io.tailspec.report.Transformation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that say what a report's rows are, and which levels are wanted. */
final class TailOptions {
  @Option(
      names = "--period",
      arity = "1..*",
      split = ",",
      paramLabel = "100y",
      converter = Period.class,
      description =
          "Add the return level that is exceeded once in so many years (y), days (d), hours (h) or rows.")
  private List<Question> periods = new ArrayList<>();

  @Option(
      names = "--quantile",
      arity = "1..*",
      split = ",",
      paramLabel = "0.999",
      converter = Quantile.class,
      description = "Add the value that a row stays under with this probability.")
  private List<Question> quantiles = new ArrayList<>();

  @Option(
      names = "--shortfall",
      arity = "1..*",
      split = ",",
      paramLabel = "0.975",
      converter = Shortfall.class,
      description = "Add the expected shortfall: the mean of the values beyond that quantile.")
  private List<Question> shortfalls = new ArrayList<>();

  @Option(
      names = "--per-year",
      paramLabel = "ROWS",
      description = "The rows in a year. The default is taken from the times.")
  private @Nullable Double perYear;

  @Option(
      names = "--maxima",
      description =
          "The rows are annual maxima: fit the generalized extreme-value distribution to them.")
  private boolean maxima;

  @Option(
      names = "--bound",
      paramLabel = "VALUE",
      description =
          "A value that no row can pass, such as 0 for a flow with --lower. No level passes it.")
  private @Nullable Double bound;

  @Option(
      names = "--returns",
      paramLabel = "loss|gain|abs",
      description = "The values are prices: measure their log returns.")
  private Transformation.@Nullable Returns returns;

  @Option(names = "--lower", description = "Measure the lower tail.")
  private boolean lower;

  @Option(names = "--unordered", description = "The rows have no order in time.")
  private boolean unordered;

  @Option(
      names = "--count",
      paramLabel = "COL",
      description = "The column that says how often each value occurs. A count may be fractional.")
  private @Nullable String count;

  @Option(
      names = "--buckets",
      paramLabel = "upper|cumulative",
      description =
          "With --count: the values are the upper edges of a histogram, and the counts are per bucket or running totals.")
  private Transformation.@Nullable Buckets buckets;

  @Mixin private FitFlags fit = new FitFlags();

  Transformation treatment(List<String> missing) {
    return new Transformation(returns, lower, unordered, count, buckets, missing);
  }

  Questions questions() {
    return new Questions(
        Stream.of(periods, quantiles, shortfalls).flatMap(List::stream).distinct().toList(),
        maxima,
        perYear,
        bound,
        fit.fitting());
  }

  /** Why these flags do not go together, or with --order. */
  Optional<String> conflict(boolean ordered) {
    if ((unordered || count != null) && (ordered || returns != null)) {
      return Optional.of(
          "with --unordered or --count the rows have no order, so --order and --returns do not apply");
    }
    if (buckets != null && count == null) {
      return Optional.of("--buckets needs --count, to name the column of the counts");
    }
    if (maxima && (count != null || returns != null || perYear != null)) {
      return Optional.of(
          "with --maxima each row is one year's, so --count, --returns and --per-year do not apply");
    }
    if (bound != null && !(Math.abs(bound) <= 1e100)) {
      return Optional.of("--bound must be a number from -1e100 to 1e100");
    }
    return perYear == null || (perYear > 0 && Double.isFinite(perYear))
        ? fit.mistake().or(() -> fit.conflict(questions(), treatment(List.of())))
        : Optional.of("--per-year must be above 0");
  }

  private static Question read(String text, Function<String, Question> reader) {
    try {
      return reader.apply(text);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }

  static final class Period implements ITypeConverter<Question> {
    @Override
    public Question convert(String text) {
      return read(text, Question::period);
    }
  }

  static final class Quantile implements ITypeConverter<Question> {
    @Override
    public Question convert(String text) {
      return read(text, Question::quantile);
    }
  }

  static final class Shortfall implements ITypeConverter<Question> {
    @Override
    public Question convert(String text) {
      return read(text, Question::shortfall);
    }
  }
}
