package io.tailspec;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureIT {
  private static final JavaClasses SOURCE = importLibrary();
  private static final String MATH = "org.apache.commons.math3..";

  /** What each package may use, beyond itself and the JDK. */
  private static final Map<String, List<String>> LAYERS =
      Map.ofEntries(
          layer("sketch", ".sketch.internal"),
          layer("sketch.internal", ".sketch"),
          layer("internal.compute", MATH),
          layer("simulate", MATH),
          layer("internal.fit", ".sketch..", ".internal.compute"),
          layer("alpha", ".sketch..", ".internal.compute", ".internal.fit", MATH),
          layer("internal.changepoint", ".sketch", ".alpha", MATH),
          layer("theta", ".sketch", ".internal.compute", ".internal.fit", ".alpha", MATH),
          layer(
              "risk", ".sketch..", ".internal.compute", ".internal.fit", ".alpha", ".theta", MATH),
          layer("internal.bound", ".sketch", ".internal.compute", ".risk"),
          layer("hill", ".sketch", ".internal.compute", ".alpha", MATH),
          layer("models", ".sketch", ".internal.compute", MATH),
          layer("scaling", ".sketch", ".internal.compute", ".alpha", MATH),
          layer("scan", ".sketch", ".internal.compute", ".alpha", MATH),
          layer("sql.catalogue", ".sketch", ".internal.compute"),
          layer("sql.order", ".sql.catalogue"),
          layer(
              "sql.entries",
              ".sql.catalogue",
              ".sql.order",
              ".sketch..",
              ".internal.compute",
              ".simulate",
              ".alpha",
              ".theta",
              ".risk",
              ".internal.bound",
              ".internal.fit",
              ".hill",
              ".models",
              ".scaling",
              ".scan"),
          layer("sql.text", ".sql.catalogue", ".sql.order", ".sql.entries"),
          layer("h2", ".sql..", ".internal.compute", "org.h2.."),
          layer(
              "calcite",
              ".sql..",
              ".internal.compute",
              "org.apache.calcite..",
              MATH,
              "com.google.common.collect",
              "javax.sql"),
          layer("spark", ".sql..", ".internal.compute", "org.apache.spark..", "scala.."),
          layer("spring", "org.springframework.."),
          layer("sql.drivers"),
          layer("remote.dialect", ".sql.text"),
          layer("remote.plan", ".sql.text", ".sql.catalogue", ".sql.order", ".remote.dialect"),
          layer(
              "remote.substitute",
              ".sql.text",
              ".sql.catalogue",
              ".remote.dialect",
              ".remote.plan",
              "javax.sql.."),
          layer(
              "remote.read",
              ".sql..",
              ".sketch..",
              ".remote.dialect",
              ".remote.plan",
              ".remote.substitute"),
          layer(
              "remote",
              ".sql..",
              ".internal.compute",
              ".remote.dialect",
              ".remote.plan",
              ".remote.substitute",
              ".remote.read"),
          layer("remote.sqlite", ".sql..", ".remote..", "org.sqlite.."),
          layer("remote.trino", ".sql..", ".remote.."),
          layer("jdbc", ".sql..", ".remote..", ".h2", ".calcite", "org.h2..", "javax.sql.."),
          layer(
              "files",
              "de.siegmar.fastcsv..",
              "ch.randelshofer.fastdoubleparser",
              "com.fasterxml.jackson.core..",
              "com.fasterxml.aalto.stax",
              "javax.xml.stream",
              "org.apache.parquet..",
              "io.airlift.compress..",
              "org.brotli.dec"),
          layer(
              "report",
              ".files",
              ".sql..",
              ".sketch",
              ".alpha",
              ".theta",
              ".internal.changepoint",
              ".risk",
              ".internal.bound",
              ".models",
              "de.siegmar.fastcsv..",
              "com.fasterxml.jackson.core"),
          layer("cli", ".report", ".files", ".sql..", "picocli", "sqlline"));

  private static JavaClasses importLibrary() {
    // The rules need only the names of other libraries' classes.
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    try (JarFile jar =
        new JarFile("target/tailspec-" + System.getProperty("tailspec.version") + ".jar")) {
      return new ClassFileImporter().importJar(jar);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A name that starts with a dot is one of our packages. */
  private static Map.Entry<String, List<String>> layer(String name, String... below) {
    return Map.entry(
        name,
        Stream.of(below)
            .map(other -> other.startsWith(".") ? "io.tailspec" + other : other)
            .toList());
  }

  @Test
  void dependenciesPointDownOnly() {
    assertThat(SOURCE.stream().map(type -> type.getPackageName().replace("io.tailspec.", "")))
        .hasSameElementsAs(LAYERS.keySet());
    LAYERS.forEach(
        (layer, below) -> {
          String own = "io.tailspec." + layer;
          String[] allowed =
              Stream.concat(below.stream(), Stream.of(own, "java..", "org.jspecify.."))
                  .toArray(String[]::new);
          classes()
              .that()
              .resideInAPackage(own)
              .should()
              .onlyDependOnClassesThat()
              .resideInAnyPackage(allowed)
              .check(SOURCE);
        });
  }

  /** A package and its own {@code internal} are one unit. */
  @Test
  void thePackagesHaveNoCycle() {
    slices()
        .assignedFrom(
            new SliceAssignment() {
              @Override
              public SliceIdentifier getIdentifierOf(JavaClass type) {
                return type.getPackageName().startsWith("io.tailspec.")
                    ? SliceIdentifier.of(type.getPackageName().replaceFirst("\\.internal$", ""))
                    : SliceIdentifier.ignore();
              }

              @Override
              public String getDescription() {
                return "packages";
              }
            })
        .should()
        .beFreeOfCycles()
        .check(SOURCE);
  }

  @Test
  void everyPublicClassOfCoreIsInternalOrPromised() throws IOException {
    List<String> api =
        SOURCE.stream()
            .filter(
                type -> type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(
                type ->
                    Files.exists(
                        Path.of(
                            "src/core/src/main/java", type.getName().replace('.', '/') + ".java")))
            .filter(type -> !type.getPackageName().contains(".internal"))
            .map(type -> "`" + type.getSimpleName() + "`")
            .toList();
    assertThat(api).contains("`Sketch`");
    assertThat(Files.readString(Path.of("docs/java.md"))).contains(api);
  }
}
