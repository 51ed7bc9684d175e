package io.tailspec.report;

import static io.tailspec.cli.ReportFlags.CASES;
import static io.tailspec.cli.ReportFlags.analyse;
import static io.tailspec.testing.Reports.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tailspec.testing.Draws;
import io.tailspec.testing.RealData;
import io.tailspec.testing.Reports;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the report says, and how it writes numbers. */
class WordingTest {
  private static final Pattern CODE =
      Pattern.compile(
          "(?!x_min)\\b[a-z]+_[a-z]+|\\w=\\w|\\bj[12]\\b|\\bABS\\b|minus sign|\\balpha\\b|\\by\\b");
  private static final Pattern OF_THE_UPPER_TAIL =
      Pattern.compile("\\b(largest|maxima|peaks|growing)\\b");

  @TempDir Path folder;

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "--lower",
        "--threshold 1.5",
        "--lower --threshold -1.5",
        "--lower --model gev --per-year 50",
        "--covariate c",
        "--censored c --run-length 5"
      })
  void noSentenceHasANameFromSqlOrTheOtherTailsWords(String flags)
      throws IOException, SQLException {
    double[] x = Draws.pareto(1000, 2, 1);
    Map<String, IntToDoubleFunction> kinds =
        Map.of(
            "heavy", i -> x[i],
            "light", i -> Math.log(x[i]),
            "capped", i -> Math.min(3, x[i]),
            "constant", i -> 2,
            "sorted", i -> i,
            "nearly sorted", i -> i + x[i] % 5,
            "negative", i -> -x[i],
            "clustered", i -> x[i / 10] + x[i] / 1000,
            "lognormal", i -> Math.exp(3 * Math.sqrt(Math.log(x[i]))),
            "few", i -> i < 5 ? x[i] : Double.NaN);
    double sign = flags.contains("--lower") ? -1 : 1;
    List<String> names = List.copyOf(kinds.keySet());
    Path file =
        Reports.write(
            folder.resolve("a.csv"),
            "g,x,c",
            10 * x.length,
            i ->
                names.get(i % 10)
                    + ","
                    + sign * kinds.get(names.get(i % 10)).applyAsDouble(i / 10)
                    + ","
                    + i / 10 % 3 / 2);
    Analysis analysis = analyse(file, "--value x --by g --period 1e4 -o page.html " + flags);
    JsonNode page = new ObjectMapper().readTree(PageData.of(analysis, List.of(), step -> {}));

    List<String> sentences = new ArrayList<>(analysis.notes());
    analysis
        .groups()
        .forEach(group -> group.warnings().forEach(warning -> sentences.add(warning.text())));
    Stream.of("message", "interpretation", "answer", "trust", "law")
        .forEach(field -> sentences.addAll(page.findValuesAsText(field)));

    assertThat(sentences)
        .hasSizeGreaterThan(50)
        .noneMatch(CODE.asPredicate())
        .noneMatch(OF_THE_UPPER_TAIL.asPredicate().and(sentence -> sign < 0));
  }

  @Test
  void everyGroupIsCheckedForAShiftWhichEachFormatTells() throws IOException, SQLException {
    double[] x = Draws.pareto(60 * 500, 2, 2);
    Path file =
        Reports.write(
            folder.resolve("a.csv"),
            "g,x",
            x.length,
            i -> "S" + (1 + i % 60) + "," + x[i] * (i % 60 == 36 && i > x.length / 2 ? 5 : 1));
    Analysis analysis = analyse(file, "--by g --quantile 0.99");

    assertThat(analysis.warnings())
        .hasSizeLessThan(4)
        .anyMatch(warning -> warning.startsWith("\"S37\": The high values shift"));
    assertThat(Reports.answers(analysis))
        .extracting(row -> row.get(0))
        .startsWith("S1", "S2", "S3")
        .endsWith("S60");
    assertThat(Reports.print(analysis, Summary.Format.CSV))
        .containsPattern("\nS37,.*Warning: The high values shift");
    assertThat(Reports.print(analysis, Summary.Format.JSON))
        .contains("Warning: The high values shift");
    assertThat(Reports.print(analysis, Summary.Format.TABLE))
        .containsPattern("\\Ag +quantile_0.99 ")
        .containsPattern("\nS37 .* shift ");
  }

  @Test
  void aLongSeriesIsThinnedButItsShiftIsFoundWhereItIs() throws IOException, SQLException {
    double[] x = Draws.pareto(1 << 18, 2, 3);
    Path file =
        Reports.write(
            folder.resolve("a.csv"),
            "x",
            x.length,
            i -> String.valueOf(x[i] * (i < 3 << 16 ? 1 : 3)));

    assertThat(analyse(file, "").warnings())
        .singleElement()
        .asString()
        .contains("around row 196,609");
  }

  @Test
  void theWordsOfMobyDickAreAPowerLawAsClausetFound() throws IOException, SQLException {
    Analysis words = analyse(RealData.find("clauset/words.txt"), "--unordered -o page.html");

    assertThat(
            new ObjectMapper()
                .readTree(PageData.of(words, List.of(), step -> {}))
                .at("/charts/0/law")
                .asText())
        .contains(
            "may well be a power law",
            "x_min = 7 up, for 2,958 rows",
            "exponent of 1.95",
            "better than the exponential (p < 0.001)");
  }

  @Test
  void aLakesLevelKeepsTheDigitsOfItsInterval() throws IOException, SQLException {
    assertThat(
            Reports.print(
                analyse(CASES.resolve("lake.csv"), "--maxima --period 100y"), Summary.Format.TABLE))
        .containsPattern("1897.67 +1897.55 +1897.98");
  }

  @Test
  void aWrittenLevelIsWithinATenthOfItsMarginAndItsLimitsDiffer() {
    Random random = new Random(1);
    for (int run = 0; run < 2000; run++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
      double below = Math.abs(value) * Math.pow(10, 1 - 11 * random.nextDouble());
      double above = below * Math.pow(10, 3 * random.nextDouble());
      Digits digits = Digits.forInterval(value, value - below, value + above);

      double[] written =
          DoubleStream.of(value - below, value, value + above)
              .map(number -> Double.parseDouble(digits.plain(number)))
              .toArray();

      assertThat(written[1]).isCloseTo(value, within(below / 10));
      assertThat(written[0]).isCloseTo(value - below, within(below / 10)).isLessThan(written[1]);
      assertThat(written[2]).isCloseTo(value + above, within(above / 10)).isGreaterThan(written[1]);
    }
  }
}
