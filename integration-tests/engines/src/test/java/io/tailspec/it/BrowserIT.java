package io.tailspec.it;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.testing.Draws;
import io.tailspec.testing.RealData;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

/** The ordinary tasks of a report's reader, in a browser. */
@Tag("slow")
class BrowserIT {
  private static final List<String> FIGURES =
      List.of(
          "levels",
          "tail",
          "series",
          "windows",
          "spectrum",
          "boxplots",
          "ranges",
          "scaling",
          "hill",
          "qq");

  @TempDir static Path folder;
  private static Browser page;

  @BeforeAll
  static void start() throws IOException {
    page = new Browser(folder);
    double[] x = Draws.pareto(60 * 300, 2, 1);
    Files.writeString(
        folder.resolve("stations.csv"),
        IntStream.range(0, x.length)
            .mapToObj(
                i -> "S" + (1 + i % 60) + "," + x[i] * (i % 60 == 36 && i > x.length / 2 ? 5 : 1))
            .collect(joining("\n", "station,flow\n", "")));
  }

  @AfterAll
  static void stop() {
    if (page != null) {
      page.close();
    }
  }

  @AfterEach
  void nothingWasLogged() {
    page.assertQuiet();
  }

  @Test
  void everyChartOfTheDemoIsDrawnWideNarrowAndDark() throws Exception {
    page.open("demo");

    for (String figure : FIGURES) {
      assertThat(page.marks(figure)).as(figure).hasSize(6).allMatch(marks -> marks > 0);
    }
    assertThat(page.texts("#lead").get(0)).contains("Of 6 groups, 6 have a heavy tail", "level is");
    assertThat(page.texts("td.name")).hasSize(6).first().asString().startsWith("ACME");
    page.click("th.alpha button");
    assertThat(page.texts("td.name").get(0)).startsWith("CRUX");
    page.click("th.theta button");
    assertThat(page.texts("td.name").get(0)).startsWith("BOLT");
    assertThat(page.texts("td.interpretation").get(0)).contains("clusters");

    page.command(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 360, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    Object overflow =
        page.run(
            "return document.documentElement.scrollWidth - document.documentElement.clientWidth");
    page.command("Emulation.clearDeviceMetricsOverride", Map.of());
    assertThat(overflow).isEqualTo(0L);

    page.click("#theme");
    assertThat(page.find("body").getCssValue("background-color")).isEqualTo("rgba(22, 27, 34, 1)");
    assertThat(page.marks("series")).hasSize(6).containsOnly(0L);
  }

  @Test
  void anyOfSixtyGroupsIsFoundSortedAndOpened() throws Exception {
    page.open("report", "stations.csv", "--by", "station", "--quantile", "0.99", "--chart", "S9");

    assertThat(page.texts(".group[open] h2")).singleElement().asString().contains("S9");
    assertThat(page.marks("series")).hasSize(1);
    assertThat(page.texts("#lead").get(0)).containsPattern("warnings for .*S37");
    page.click("th.name button");
    assertThat(page.texts("td.name")).startsWith("S1", "S2", "S3").endsWith("S60");
    page.click("th.level button");
    assertThat(page.texts("td.level").stream().map(text -> Double.valueOf(text.split(" ", -1)[0])))
        .hasSize(60)
        .isSorted();
    page.find("#search").sendKeys("s37");
    assertThat(page.texts("#summary tr:not([hidden]) td.status"))
        .singleElement()
        .asString()
        .contains("shift")
        .doesNotContain("ok");
    page.click("#summary tr:not([hidden]) a");
    assertThat(page.texts(".group:not([hidden]) .warning"))
        .singleElement()
        .asString()
        .contains("around row 15");
    assertThat(page.marks("series")).hasSize(2).anyMatch(marks -> marks > 0);
  }

  @Test
  void groupsBeyondThePagesRoomAreCheckedAndSaySo() throws Exception {
    page.open(
        "report",
        "--query",
        "SELECT MOD(i, 500) AS g, x FROM tail_simulate('pareto', 50000)",
        "--value",
        "x",
        "--by",
        "g");

    assertThat(page.texts("#selection").get(0)).contains("of the 500 groups", "--chart");
    page.click(".uncharted summary");
    assertThat(page.texts(".uncharted[open]").get(0))
        .contains("shift in the series was looked for", "Name it with --chart");
  }

  @ParameterizedTest
  @CsvSource({"8.27, 11.69", "8.5, 11"})
  void paperHasEveryRowAndEveryChartWhole(double width, double height) throws Exception {
    page.open(
        "report",
        "--csv",
        "t=stations.csv",
        "--query",
        "SELECT * FROM t WHERE station IN ('S36', 'S37') OR _ROWID_ <= 60",
        "--by",
        "station",
        "--quantile",
        "0.99");
    page.click("#theme");
    page.run(
        "addEventListener('beforeprint', () => { window.printed = document.querySelectorAll('.group[open] .series svg').length })");

    page.command("Page.printToPDF", Map.of("paperWidth", width, "paperHeight", height));

    assertThat(page.run("return window.printed")).isEqualTo(60L);
    assertThat(page.texts(".group[open]")).isEmpty();
    // The paper's layout, less its margins of 14 mm.
    page.command("Emulation.setEmulatedMedia", Map.of("media", "print"));
    page.command(
        "Emulation.setDeviceMetricsOverride",
        Map.of(
            "width",
            (int) (96 * (width - 1.1)),
            "height",
            900,
            "deviceScaleFactor",
            1,
            "mobile",
            false));
    Object cutOff =
        page.run(
            """
            dispatchEvent(new Event("beforeprint"));
            return [...document.querySelectorAll("#summary tr, .chart svg")].filter((part) => {
              const [own, frame] = [part, part.closest("#table, .chart")].map((it) => it.getBoundingClientRect());
              return own.width === 0 || own.right > Math.min(frame.right, innerWidth) + 1 || own.bottom > frame.bottom + 1;
            }).length;
            """);
    String paper = page.find("body").getCssValue("background-color");
    page.command("Emulation.clearDeviceMetricsOverride", Map.of());
    page.command("Emulation.setEmulatedMedia", Map.of("media", ""));
    assertThat(cutOff).isEqualTo(0L);
    assertThat(paper).isEqualTo("rgba(255, 255, 255, 1)");
  }

  @Test
  void namesStayTextOnThePageAndInWhatIsSaved() throws Exception {
    String script = "</script><script>document.title='run'</script><!--<img src=x>{{script}}$1";
    String column = "=a\"; {b} <b>&";
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("g,\"" + column.replace("\"", "\"\"") + "\"\n");
    for (int i = 1; i <= 300; i++) {
      csv.append("%s,%s\n".formatted(script, 1 / random.nextDouble()));
    }
    Files.writeString(folder.resolve("<i>.csv"), csv);
    page.open("report", "<i>.csv", "--value", column, "--by", "g");

    page.hover(".levels .chart");
    assertThat(page.texts(".tip").get(0))
        .containsPattern("return period in rows: \\d")
        .contains(column + ": ");
    assertThat(page.run("return document.title"))
        .isEqualTo("The tail of " + column + " in <i>.csv");
    assertThat(page.texts("img, i, h1 b, .tip b b")).isEmpty();

    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(page.download(".series .saves :nth-child(1)").toFile());
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    assertThat(svg.getDocumentElement().getTextContent()).contains(column, "The series: </script>");
    BufferedImage png = ImageIO.read(page.download(".series .saves :nth-child(2)").toFile());
    assertThat(png.getRGB(0, 0, png.getWidth(), png.getHeight(), null, 0, png.getWidth()))
        .contains(0xffffffff, 0xff1f5fa8);
    assertThat(Files.readAllLines(page.download(".series .saves :nth-child(3)")))
        .hasSize(301)
        .startsWith("\ufeff\"row\",\"'=a\"\"; {b} <b>&\"")
        .element(1)
        .asString()
        .startsWith("1," + String.valueOf(1 / new Random(1).nextDouble()).substring(0, 5));
  }

  @Test
  void hardGroupsSayWhatIsNotDrawn() throws Exception {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("g,x\none,1\n");
    for (int i = 1; i <= 300; i++) {
      double x = 1 / random.nextDouble();
      csv.append(
          "zero,0\nnegative,%s\nsorted,%d\nhuge,%s\ntiny,%s\nconstant,7\n"
              .formatted(-x, i, x * 1e200, x * 1e-200));
    }
    Files.writeString(folder.resolve("hard.csv"), csv);

    page.open(
        "report",
        "hard.csv",
        "--by",
        "g",
        "--chart",
        "one",
        "zero",
        "negative",
        "sorted",
        "huge",
        "tiny",
        "constant");

    assertThat(page.marks("series")).hasSize(7).allMatch(marks -> marks > 0);
    assertThat(page.texts(".chart, .nothing"))
        .hasSize(7 * FIGURES.size())
        .noneMatch(text -> text.contains("NaN"));
  }

  @Test
  void woostersColdKeepsItsSign() throws Exception {
    page.open(
        "report",
        RealData.find("wooster.csv").toAbsolutePath().toString(),
        "--lower",
        "--quantile",
        "0.999");

    assertThat(page.texts("#lead b").get(0)).startsWith("The 0.001 quantile is -");
    assertThat(page.texts(".message").get(0)).startsWith("θ 0.");
    assertThat(page.texts("main").get(0))
        .contains("at or below")
        .doesNotContain("minus", "above", "0.999", "largest");
    for (String figure : List.of("tail", "qq")) {
      page.click("." + figure + " .numbers summary");
      assertThat(page.texts("." + figure + " td")).contains("-19").doesNotContain("19");
    }
  }

  @Test
  void aFitHasItsThreePlotsAndItsLevelIsMarkedInsideAWholeBand() throws Exception {
    page.open(
        "report",
        "--query",
        "SELECT 1897 + x / 10 AS lake FROM tail_simulate('pareto, alpha=3', 2000)",
        "--threshold",
        "1897.15",
        "--period",
        "10000");

    for (String figure : List.of("fitted", "excess", "stability")) {
      assertThat(page.marks(figure)).as(figure).singleElement().matches(marks -> marks > 10);
    }
    String answer = page.texts("#lead b").get(0);
    assertThat(answer).matches("The 10000-row return level is 1,\\d{3}\\.\\d+ \\(.*");
    assertThat(page.texts(".levels svg text"))
        .contains(answer.split(" ", -1)[5])
        .doesNotHaveDuplicates();
    page.click(".levels .numbers summary");
    double highest =
        page.texts(".levels td:nth-child(4)").stream()
            .filter(text -> !text.isEmpty())
            .mapToDouble(text -> Double.parseDouble(text.replace(",", "")))
            .max()
            .orElseThrow();
    assertThat(
            ((Number)
                    page.run(
                        "return echarts.getInstanceByDom(document.querySelector('.levels .chart')).getOption().yAxis[0].max"))
                .doubleValue())
        .isGreaterThanOrEqualTo(highest);
    page.hover(".stability .chart");
    assertThat(page.texts(".tip").get(0)).containsPattern("shape: \\S+ \\(\\S+ to \\S+\\)");
  }

  @Test
  void countsHaveNoChartsOfTime() throws Exception {
    page.open(
        "report",
        "--query",
        "SELECT x, 1000000 / x / x AS n FROM SYSTEM_RANGE(1, 1000)",
        "--count",
        "n",
        "--quantile",
        "0.5");

    // 61% of these rows are 1.
    assertThat(page.texts("#lead b")).containsExactly("The 0.5 quantile is 1 (1 to 1).");
    assertThat(page.texts("figure h3"))
        .containsExactly("Return levels", "The tail on log-log axes", "Max-spectrum");
  }
}
