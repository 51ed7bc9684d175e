package io.tailspec;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.tailspec");
  private static final String MATH = "org.apache.commons.math3..";

  /** What each package may use, beyond itself and the JDK. */
  private static final Map<String, List<String>> LAYERS =
      Map.of(
          "sketch",
          List.of(),
          "simulate",
          List.of(MATH),
          "alpha",
          List.of("io.tailspec.sketch", MATH),
          "sql",
          List.of("io.tailspec.sketch", "io.tailspec.simulate", "io.tailspec.alpha"),
          "h2",
          List.of("io.tailspec.sql", "org.h2.."),
          "calcite",
          List.of(
              "io.tailspec.sql", "org.apache.calcite..", "com.google.common.collect", "javax.sql"),
          "jdbc",
          List.of("io.tailspec.sql", "io.tailspec.h2", "io.tailspec.calcite", "org.h2.."),
          "cli",
          List.of("io.tailspec.sql", "picocli", "sqlline"));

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
            .filter(type -> type.getPackageName().matches(".*\\.(sketch|alpha|simulate)"))
            .map(JavaClass::getSimpleName)
            .map(name -> "`" + name + "`")
            .toList();
    assertThat(Files.readString(Path.of("docs/java.md"))).contains(api);
  }
}
