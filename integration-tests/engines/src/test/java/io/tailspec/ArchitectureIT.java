package io.tailspec;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureIT {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(location -> location.contains("/release/library/"))
          .importPackages("io.tailspec");
  private static final String MATH = "org.apache.commons.math3..";

  /** What each package may use, beyond itself and the JDK. */
  private static final Map<String, List<String>> LAYERS =
      Map.ofEntries(
          layer("sketch"),
          layer("compute", MATH),
          layer("simulate", MATH),
          // The one step up: TailIndex.toJson is released, and its JSON has θ.
          layer("alpha", ".sketch", ".compute", ".fit", MATH),
          layer("fit", ".sketch", ".alpha", ".theta"),
          layer("theta", ".sketch", ".compute", ".alpha", MATH),
          layer("risk", ".sketch", ".compute", ".alpha", ".theta", MATH),
          layer("hill", ".sketch", ".compute", ".alpha", MATH),
          layer("models", ".sketch", ".compute", MATH),
          layer("scaling", ".sketch", ".compute", ".alpha", MATH),
          layer("scan", ".sketch", ".compute", ".alpha", MATH),
          layer("sql.catalogue", ".sketch", ".compute"),
          layer("sql.order", ".sql.catalogue"),
          layer(
              "sql.entries",
              ".sql.catalogue",
              ".sql.order",
              ".sketch",
              ".compute",
              ".simulate",
              ".alpha",
              ".theta",
              ".risk",
              ".fit",
              ".hill",
              ".models",
              ".scaling",
              ".scan"),
          layer("sql.text", ".sql.catalogue", ".sql.order", ".sql.entries"),
          layer("h2", ".sql..", ".compute", "org.h2.."),
          layer(
              "calcite",
              ".sql..",
              ".compute",
              "org.apache.calcite..",
              MATH,
              "com.google.common.collect",
              "javax.sql"),
          layer("spark", ".sql..", ".compute", "org.apache.spark..", "scala.."),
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
              ".sketch",
              ".remote.dialect",
              ".remote.plan",
              ".remote.substitute"),
          layer(
              "remote",
              ".sql..",
              ".compute",
              ".remote.dialect",
              ".remote.plan",
              ".remote.substitute",
              ".remote.read"),
          layer("remote.sqlite", ".sql..", ".remote..", "org.sqlite.."),
          layer("jdbc", ".sql..", ".remote..", ".h2", ".calcite", "org.h2..", "javax.sql.."),
          layer(
              "csv",
              "de.siegmar.fastcsv..",
              "ch.randelshofer.fastdoubleparser",
              "com.fasterxml.jackson.core..",
              "org.dhatim.fastexcel.reader",
              "org.apache.parquet..",
              "io.airlift.compress..",
              "org.brotli.dec"),
          layer(
              "report",
              ".csv",
              ".sql..",
              ".sketch",
              ".alpha",
              ".theta",
              ".fit",
              ".risk",
              ".models",
              "de.siegmar.fastcsv..",
              "com.fasterxml.jackson.core"),
          layer("cli", ".report", ".csv", ".sql..", "picocli", "sqlline"));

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

  @Test
  void everyPublicClassOfTheJavaApiIsInItsManual() throws IOException {
    List<String> api =
        SOURCE.stream()
            .filter(
                type -> type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(
                type ->
                    type.getPackageName()
                        .matches(
                            ".*\\.(sketch|alpha|theta|risk|models|hill|scaling|scan|simulate)"))
            .map(JavaClass::getSimpleName)
            .map(name -> "`" + name + "`")
            .toList();
    assertThat(Files.readString(Path.of("docs/java.md"))).contains(api);
  }
}
