package io.tailspec.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.testing.ChildJvm;
import io.tailspec.testing.Missing;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** The report in headless Chromium. Each page must load nothing and log nothing. */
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

  /**
   * Selenium warns that it has no bindings for this Chromium's DevTools, and the tests use none.
   */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  @TempDir static Path folder;
  private static Jar jar;
  private static ChromeDriver browser;

  @BeforeAll
  static void startBrowser() throws IOException {
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions().setBinary(onPath("chromium"));
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-dev-shm-usage",
        "--window-size=1300,900");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox"); // It does not start otherwise.
    }
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.ALL);
    logs.enable(LogType.PERFORMANCE, Level.ALL);
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
    jar = Jar.copyInto(folder);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @Test
  void everyChartOfTheDemoIsDrawnWideAndNarrow() throws Exception {
    open("demo");
    assertThat(browser.findElements(By.tagName("section"))).hasSize(6);
    for (String figure : FIGURES) {
      assertThat(marks(figure)).as(figure).hasSize(6).allMatch(marks -> marks > 0);
    }
    assertThat(texts("#lead").get(0)).contains("Of 6 groups, 6 have a heavy tail", "level is");
    assertThat(texts("td.name")).hasSize(6).first().asString().startsWith("ACME");
    browser.findElement(By.cssSelector("th.alpha button")).click();
    assertThat(texts("td.name").get(0)).startsWith("CRUX");
    browser.findElement(By.cssSelector("th.theta button")).click();
    assertThat(texts("td.name").get(0)).startsWith("BOLT");
    assertThat(texts("td.interpretation").get(0)).contains("clusters");

    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 360, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    Object overflow =
        browser.executeAsyncScript(
            "const page = document.documentElement; requestAnimationFrame(() => setTimeout(() => arguments[0](page.scrollWidth - page.clientWidth)))");
    browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    assertThat(overflow).isEqualTo(0L);
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
  }

  @Test
  void namesStayTextAndHardGroupsSayWhatIsNotDrawn() throws Exception {
    String script = "</script><script>document.title='run'</script><!--<img src=x>{{script}}$1";
    String column = "a\"; DROP TABLE<b>";
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("g,\"" + column.replace("\"", "\"\"") + "\"\none,1\n");
    for (int i = 1; i <= 300; i++) {
      double x = 1 / random.nextDouble();
      csv.append(
          "%s,%s\nzero,0\nnegative,%s\nsorted,%d\nhuge,%s\ntiny,%s\nconstant,7\n"
              .formatted(script, x, -x, i, x * 1e200, x * 1e-200));
    }
    Files.writeString(folder.resolve("<i>.csv"), csv);
    open("report", "<i>.csv", "--value", column, "--by", "g");
    assertThat(browser.getTitle()).isEqualTo("The tail of " + column + " in <i>.csv");
    assertThat(texts("td.name")).hasSize(8).contains(script);
    assertThat(browser.findElements(By.cssSelector("img, i, h1 b"))).isEmpty();
    assertThat(marks("series")).hasSize(8).allMatch(marks -> marks > 0);
    assertThat(texts(".chart, .nothing"))
        .hasSize(8 * FIGURES.size())
        .noneMatch(text -> text.contains("NaN"));
  }

  @Test
  void ofManyGroupsTheHeaviestAreChartedAndThePageSaysSo() throws Exception {
    open(
        "report",
        "--query",
        "SELECT MOD(i, 20) AS g, x FROM tail_simulate('pareto', 2000)",
        "--value",
        "x",
        "--by",
        "g");
    assertThat(texts("#selection").get(0)).contains("12 heaviest of the 20 groups");
    assertThat(texts("td.name a")).hasSize(12).isEqualTo(texts("td.name").subList(0, 12));
  }

  @Test
  void oneGroupLeadsWithItsLevelAndCountsHaveNoChartsOfTime() throws Exception {
    open(
        "report",
        "--query",
        "SELECT x, 1000000 / x / x AS n FROM SYSTEM_RANGE(1, 1000)",
        "--count",
        "n",
        "--quantile",
        "0.5");
    // 61% of these rows are 1.
    assertThat(texts("#lead b")).containsExactly("The 0.5 quantile is 1 (1 to 1).");
    assertThat(texts("figure h3"))
        .containsExactly("Return levels", "The tail on log-log axes", "Max-spectrum");
  }

  private static void open(String... command) throws Exception {
    Path page = Files.createTempFile(folder, "report", ".html");
    ChildJvm.Outcome outcome =
        jar.run(
            Stream.concat(Stream.of(command), Stream.of("-o", page.toString()))
                .toArray(String[]::new));
    assertThat(outcome.exit()).as(outcome.err()).isZero();
    browser.get("about:blank");
    browser.manage().logs().get(LogType.PERFORMANCE);
    browser.get(page.toUri().toString());
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    assertThat(browser.manage().logs().get(LogType.PERFORMANCE).getAll())
        .extracting(LogEntry::getMessage)
        .filteredOn(
            event ->
                event.contains("\"Network.requestWillBeSent\"")
                    && !event.contains("\"url\":\"data:"))
        .singleElement()
        .asString()
        .contains("\"url\":\"" + page.toUri());
  }

  /** Per chart of this kind, the visible shapes in the colours of data, which no axis has. */
  private static List<Long> marks(String figure) {
    Object counts =
        browser.executeScript(
            """
            const shape = /#1f5fa8|#e3e7eb|rgb\\(31,95,168\\)|rgb\\(227,231,235\\)/;
            return [...document.querySelectorAll(`figure.${arguments[0]} svg`)].map((chart) =>
              [...chart.querySelectorAll("path")].filter((path) => {
                const box = path.getBoundingClientRect();
                const belowLegend = box.bottom > chart.getBoundingClientRect().top + 30;
                return shape.test(path.outerHTML) && box.width > 0 && belowLegend;
              }).length);
            """,
            figure);
    return ((List<?>) counts).stream().map(Long.class::cast).toList();
  }

  private static List<String> texts(String selector) {
    return browser.findElements(By.cssSelector(selector)).stream()
        .map(WebElement::getText)
        .toList();
  }

  private static File onPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(directory -> new File(directory, program))
        .filter(File::canExecute)
        .findFirst()
        .orElseGet(
            () ->
                Missing.skipOrFail(
                    program + " is not on the PATH; Debian has it in chromium-driver"));
  }
}
