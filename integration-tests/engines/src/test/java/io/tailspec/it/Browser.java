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
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Headless Chromium on the report's pages. Each page must load nothing and log nothing. */
final class Browser implements AutoCloseable {
  /**
   * Selenium warns that it has no bindings for this Chromium's DevTools, and the tests use none.
   */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private final Path folder;
  private final Jar jar;
  private final ChromeDriver browser;

  Browser(Path folder) throws IOException {
    this.folder = folder;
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

  /** Runs a command with -o, and opens its page. */
  void open(String... command) throws Exception {
    Path page = Files.createTempFile(folder, "report", ".html");
    ChildJvm.Outcome outcome =
        jar.run(
            Stream.concat(Stream.of(command), Stream.of("-o", page.toString()))
                .toArray(String[]::new));
    assertThat(outcome.exit()).as(outcome.err()).isZero();
    browser.get("about:blank");
    browser.manage().logs().get(LogType.PERFORMANCE);
    browser.get(page.toUri().toString());
    assertQuiet();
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
  List<Long> marks(String figure) {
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

  List<String> texts(String selector) {
    return browser.findElements(By.cssSelector(selector)).stream()
        .map(WebElement::getText)
        .toList();
  }

  void assertQuiet() {
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
  }

  WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  void click(String selector) {
    run("arguments[0].scrollIntoView({ block: 'center' })", find(selector));
    find(selector).click();
    awaitDrawing();
  }

  void hover(String selector) {
    run("arguments[0].scrollIntoView({ block: 'center' })", find(selector));
    new Actions(browser)
        .moveToElement(find(selector), 100, 20)
        .pause(200)
        .moveByOffset(1, 0)
        .pause(200)
        .perform();
  }

  Object run(String script, Object... arguments) {
    return browser.executeScript(script, arguments);
  }

  Map<String, Object> command(String name, Map<String, Object> parameters) {
    Map<String, Object> result = browser.executeCdpCommand(name, parameters);
    awaitDrawing();
    return result;
  }

  /** Clicks a button, and returns the file that it saves. */
  Path download(String selector) throws IOException, InterruptedException {
    Path saved = Files.createTempDirectory(folder, "saved");
    command(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", saved.toString()));
    click(selector);
    for (int wait = 0; wait < 600; wait++) {
      try (Stream<Path> files = Files.list(saved)) {
        Optional<Path> whole =
            files.filter(file -> file.toString().matches(".*\\.(svg|png|csv)")).findAny();
        if (whole.isPresent()) {
          return whole.get();
        }
      }
      Thread.sleep(50);
    }
    throw new AssertionError("nothing was saved by " + selector);
  }

  @Override
  public void close() {
    browser.quit();
  }

  private void awaitDrawing() {
    browser.executeAsyncScript(
        "requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(arguments[0])))");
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
