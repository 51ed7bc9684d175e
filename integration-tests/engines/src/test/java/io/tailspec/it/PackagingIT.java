package io.tailspec.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PackagingIT {
  private static final String ALL = "target/tailspec-all.jar";
  private static final String VERSION = System.getProperty("tailspec.version");
  private static final String LIBRARY = "src/release/library/target/tailspec-" + VERSION;
  private static final String CORE = "src/core/target/tailspec-core-" + VERSION;

  @Test
  void theNoticesNameAllThatIsBundledAndNothingElse() throws IOException {
    List<String> files = filesOf(ALL);
    List<String> folders = new ArrayList<>();
    try (ZipFile jar = new ZipFile(ALL)) {
      byte[] notices = jar.getInputStream(jar.getEntry("META-INF/THIRD-PARTY.txt")).readAllBytes();
      for (String line : new String(notices, StandardCharsets.UTF_8).lines().toList()) {
        String[] fields = line.split(" \\| ", -1);
        if (fields.length == 3) {
          assertThat(files).contains("META-INF/licenses/" + fields[1] + ".txt");
          folders.addAll(List.of(fields[2].split(" ", -1)));
        }
      }
    }
    assertThat(folders)
        .contains("org/h2")
        .allMatch(folder -> files.stream().anyMatch(file -> file.startsWith(folder)));
    assertThat(
            files.stream()
                .map(file -> file.replaceFirst("^META-INF/versions/\\d+/", ""))
                .filter(
                    file -> file.endsWith(".class") && !file.matches("io/tailspec/(?!shaded).*"))
                .filter(
                    file -> folders.stream().noneMatch(folder -> file.startsWith(folder + "/"))))
        .as("classes with no line in THIRD-PARTY.txt")
        .isEmpty();
  }

  @Test
  void theLibraryComesWithSourcesAndHoldsNothingOfOthers() throws IOException {
    List<String> files = filesOf(LIBRARY + ".jar");
    assertThat(files).noneMatch(file -> file.contains("THIRD-PARTY") || file.contains("licenses"));
    assertThat(filesOf(LIBRARY + "-sources.jar"))
        .containsAll(
            files.stream()
                .filter(file -> file.matches("[^$]*\\.class"))
                .map(file -> file.replace(".class", ".java"))
                .toList());
  }

  @Test
  @Tag("slow")
  void theJavadocHasThePromisedClassesAlone() throws IOException {
    assertThat(filesOf(LIBRARY + "-javadoc.jar")).contains("io/tailspec/h2/TailspecH2.html");
    for (String artifact : List.of(LIBRARY, CORE)) {
      assertThat(filesOf(artifact + "-javadoc.jar"))
          .contains("io/tailspec/sketch/Sketch.html")
          .doesNotContain("io/tailspec/h2/Installation.html")
          .noneMatch(file -> file.contains("/internal/"));
    }
  }

  private static List<String> filesOf(String jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar)) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }
}
