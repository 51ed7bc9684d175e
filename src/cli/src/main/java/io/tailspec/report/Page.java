package io.tailspec.report;

import static java.util.Objects.requireNonNull;

import io.tailspec.files.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.SQLException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The report as one HTML file that loads nothing. */
public final class Page {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  /** In an order in which each needs only those before it. */
  private static final List<String> MODULES =
      List.of(
          "report",
          "dom",
          "numbers",
          "theme",
          "axes",
          "level-figures",
          "tail-figures",
          "time-figures",
          "drawing",
          "saving",
          "figure",
          "groups",
          "summary",
          "page");

  /** The modules become one script, as a page that is opened from a file cannot import any. */
  private static final Pattern MODULE_SYNTAX = Pattern.compile("(?m)^import [^;]*;\\n|^export ");

  private final Path target;
  private final List<String> charted;

  /**
   * Refuses a place that cannot be written, before any work is done. Takes the groups to chart
   * first.
   */
  public Page(Path target, List<String> charted) throws BadInput {
    this.target = target;
    this.charted = charted;
    Path folder = target.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(target)) {
      throw new BadInput("cannot write " + target + ": it is a folder");
    }
    if (!Files.isDirectory(folder) || !Files.isWritable(Files.exists(target) ? target : folder)) {
      throw new BadInput(
          "cannot write "
              + target
              + (Files.isDirectory(folder)
                  ? ": permission denied"
                  : ": its folder does not exist"));
    }
  }

  /** Writes the whole page, or leaves the file as it was. */
  public void write(Analysis analysis, Progress progress) throws IOException, SQLException {
    StringBuilder modules = new StringBuilder();
    for (String module : MODULES) {
      modules.append(MODULE_SYNTAX.matcher(resource(module + ".js")).replaceAll(""));
    }
    String script = resource(ECHARTS) + "\n(() => {\n" + modules + "})();";
    Map<String, String> parts =
        Map.of(
            "hash", hash(script),
            "style", "<style>" + resource("page.css") + resource("print.css") + "</style>",
            "data",
                "<script id=\"data\" type=\"application/json\">"
                    + PageData.of(analysis, charted, progress)
                    + "</script>",
            "script", "<script>" + script + "</script>");
    // In one pass, so that nothing in the data is taken for a slot.
    String html =
        SLOT.matcher(resource("page.html"))
            .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(parts.get(slot.group(1)))));
    try {
      replace(html.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw BadInput.of("cannot write " + target, e);
    }
  }

  private void replace(byte[] html) throws IOException {
    boolean exists = Files.exists(target);
    if (exists && !Files.isRegularFile(target)) {
      Files.write(target, html); // A pipe or a device.
      return;
    }
    Path file = exists ? target.toRealPath() : target;
    Path draft = file.resolveSibling(".tailspec-" + UUID.randomUUID());
    draft.toFile().deleteOnExit();
    try {
      Files.write(draft, html, StandardOpenOption.CREATE_NEW);
      if (exists && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** The page's policy lets only the script with this hash run. */
  private static String hash(String script) {
    try {
      return Base64.getEncoder()
          .encodeToString(
              MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  /** With the line ends that a browser would make of them before it hashes. */
  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    }
  }
}
