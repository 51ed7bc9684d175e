package io.tailspec.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.testing.ChildJvm;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import javax.xml.xpath.XPathFactory;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.InputSource;

/** An application with the packaged jar and commons-math3, and nothing else of ours. */
class EmbeddingIT {
  private static final String VERSION = System.getProperty("tailspec.version");
  private static final String LIBRARY = "target/tailspec-" + VERSION + ".jar";
  private static final String CORE = "src/core/target/tailspec-core-" + VERSION + ".jar";

  @TempDir Path folder;

  @Test
  void commonsMathIsTheOnlyDependencyPassedOn() throws Exception {
    String keptBack =
        "*[local-name()='optional'] or *[local-name()='scope' and (.='test' or .='provided')]";
    String passedOn =
        "/*/*[local-name()='dependencies']/*[not(" + keptBack + ")]/*[local-name()='artifactId']";
    String found =
        XPathFactory.newInstance()
            .newXPath()
            .evaluate(
                "concat(count(" + passedOn + "), ' ', " + passedOn + ")",
                new InputSource("src/release/library/target/installed-pom.xml"));
    assertThat(found).isEqualTo("1 commons-math3");
  }

  @Test
  void theManualsJavaRunsWithNoEngineOnEitherArtifact() throws Exception {
    String manual = Files.readString(Path.of("docs/java.md"));
    String example = manual.replaceFirst("(?s).*?```java\n(.*?)```.*", "$1");
    String answer = manual.replaceFirst("(?s).*?```text\n(.*?)```.*", "$1");
    for (String jar : List.of(LIBRARY, CORE)) {
      ChildJvm.Outcome outcome = run(jar, example);
      assertThat(outcome.out()).as(outcome.err()).isEqualToNormalizingNewlines(answer);
    }
  }

  @Test
  void withItsOwnH2TheDriverWorksAndWithoutItSaysSo() throws Exception {
    String program =
        """
        var rows = java.sql.DriverManager.getConnection("jdbc:tailspec:h2:mem:").createStatement()
            .executeQuery("SELECT tail_status(tail_sketch(x ORDER BY i)) FROM tail_simulate('frechet', 5000)");
        rows.next();
        System.out.print(rows.getString(1));
        """;
    assertThat(run(LIBRARY, program, org.h2.Driver.class).out()).isEqualTo("ok");
    assertThat(run(LIBRARY, program).err()).contains("needs H2");
  }

  private ChildJvm.Outcome run(String ours, String statements, Class<?>... alsoTheJarsOf)
      throws Exception {
    List<Class<?>> classes = new ArrayList<>(List.of(FastMath.class));
    classes.addAll(List.of(alsoTheJarsOf));
    List<String> jars = new ArrayList<>(List.of(ours));
    for (Class<?> type : classes) {
      jars.add(
          Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString());
    }
    Path source =
        Files.writeString(
            folder.resolve("App.java"),
            "import io.tailspec.alpha.*; import io.tailspec.simulate.*; import io.tailspec.sketch.*; import java.util.stream.*;"
                + " class App { public static void main(String[] a) throws Exception {\n"
                + statements
                + "}}");
    String classPath = String.join(File.pathSeparator, jars);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-cp", classPath, source.toString()))
        .isZero();
    return ChildJvm.run(
        new ProcessBuilder(
            ChildJvm.java(),
            "-Duser.language=en",
            "-cp",
            classPath + File.pathSeparator + folder,
            "App"),
        "");
  }
}
