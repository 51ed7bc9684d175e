package io.tailspec.h2;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.sql.catalogue.AggregateFunction;
import io.tailspec.sql.catalogue.ScalarFunction;
import io.tailspec.sql.catalogue.Signature;
import io.tailspec.sql.catalogue.SqlFunction;
import io.tailspec.sql.catalogue.SqlType;
import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.entries.Catalogue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds what follows from the catalogue to it. With -Dregenerate it rewrites those files. */
class GeneratedFilesTest {
  @Test
  void entryPointsFollowTheCatalogue() throws IOException {
    String source =
        """
        package io.tailspec.h2;

        import java.sql.Connection;
        import java.sql.SQLException;
        import org.h2.value.Value;
        import org.jspecify.annotations.Nullable;

        /**
         * Generated from the catalogue by GeneratedFilesTest. H2 wants a class or a method per function,
         * and databases store these names, so none may change. They are for H2 to call, not for Java.
         */
        public final class EntryPoints {
          private EntryPoints() {}
        %s}
        """
            .formatted(
                Definition.all().stream().map(GeneratedFilesTest::entryPoint).collect(joining()));
    assertCurrent("src/h2/src/main/java/io/tailspec/h2/EntryPoints.java", source);
  }

  @Test
  void installScriptFollowsTheCatalogue() throws IOException {
    assertCurrent(
        "sql/h2/install.sql",
        """
        -- Installs Tailspec's functions in H2. Needs admin rights, and Tailspec on H2's class path.
        -- It can be run again. Generated from the catalogue by GeneratedFilesTest.
        """
            + Definition.all().stream()
                .flatMap(
                    d ->
                        Stream.concat(
                            Stream.of(d.create(Definition.HOME)),
                            d
                                .comment()
                                .map(
                                    sql ->
                                        sql.replace("?", "'" + d.help().replace("'", "''") + "'"))
                                .stream()))
                .collect(joining(";\n", "", ";\n")));
  }

  @Test
  void postgresqlCommentsFollowTheCatalogue() throws IOException {
    String help =
        Catalogue.functions().stream()
            .map(
                f ->
                    "      ('%s', '%s')"
                        .formatted(f.name(), f.signature().help().replace("'", "''")))
            .collect(joining(",\n"));
    assertCurrent(
        "sql/postgresql/src/41_comments.sql",
        """
        -- Comments what was installed, for the help of psql and other clients.
        -- Generated from the catalogue by GeneratedFilesTest.

        DO $$
        DECLARE
          home oid := (SELECT oid FROM pg_namespace WHERE nspname = current_schema());
          target text;
          help text;
        BEGIN
          FOR target, help IN
            SELECT 'ROUTINE ' || p.oid::regprocedure, catalogue.help FROM pg_proc p LEFT JOIN (VALUES
        %s
            ) catalogue (name, help) ON catalogue.name = p.proname
            WHERE pronamespace = home AND (catalogue.name IS NOT NULL OR starts_with(proname, 'tailspec_'))
            UNION ALL
            SELECT 'TYPE ' || t.oid::regtype, NULL FROM pg_type t JOIN pg_class c ON c.oid = t.typrelid
            WHERE typnamespace = home AND relkind = 'c' AND starts_with(typname, 'tailspec_')
          LOOP
            EXECUTE 'COMMENT ON ' || target || ' IS ' || quote_literal('Tailspec: ' || coalesce(help, 'internal.'));
          END LOOP;
        END $$;
        """
            .formatted(help));
  }

  @Test
  void postgresqlPointsToTheDriverForEachFunctionThatItLacks() throws IOException {
    String manual = Files.readString(Path.of("docs/postgresql.md"));
    String lacking =
        Catalogue.functions().stream()
            .filter(f -> !(f instanceof AggregateFunction))
            .filter(f -> Pattern.compile("`" + f.name() + "`[^|]*\\| no\\b").matcher(manual).find())
            .map(GeneratedFilesTest::postgresqlDeclaration)
            .collect(joining(",\n"));
    assertCurrent(
        "sql/postgresql/src/40_java_only.sql",
        """
        -- The functions that need Java. Each raises an error that points to the driver.
        -- Generated from the catalogue and docs/postgresql.md by GeneratedFilesTest.

        DO $$
        DECLARE
          name text;
          arguments text;
          result text;
          definition text;
        BEGIN
          FOR name, arguments, result IN VALUES
        %s
          LOOP
            definition := format('CREATE OR REPLACE FUNCTION %%s(%%s) RETURNS %%s LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE '
                                 'SET search_path FROM CURRENT AS %%L', name, arguments, result,
                                 format('BEGIN PERFORM tailspec_needs_java(%%L, ''this function''); END', name));
            BEGIN
              EXECUTE definition;
            EXCEPTION WHEN invalid_function_definition THEN  -- An earlier release had other columns.
              EXECUTE 'DROP FUNCTION ' || name;
              EXECUTE definition;
            END;
          END LOOP;
        END $$;
        """
            .formatted(lacking));
  }

  @Test
  void functionReferenceFollowsTheCatalogue() throws IOException {
    String page = Files.readString(Path.of("docs/functions.md"));
    Pattern row = Pattern.compile("(?m)^\\| `(tail_\\w+)\\(.*");
    Map<String, String> rows =
        Catalogue.functions().stream()
            .filter(function -> !function.name().matches(".*_(low|high)"))
            .collect(toMap(SqlFunction::name, GeneratedFilesTest::referenceRow));

    assertThat(row.matcher(page).results().map(found -> found.group(1)))
        .as("docs/functions.md lists each function under one question")
        .containsExactlyInAnyOrderElementsOf(rows.keySet());
    assertCurrent(
        "docs/functions.md",
        row.matcher(page).replaceAll(found -> Matcher.quoteReplacement(rows.get(found.group(1)))));
  }

  private static String entryPoint(Definition definition) {
    SqlFunction function = definition.function();
    String template;
    if (function instanceof ScalarFunction scalar) {
      template =
          """
          public static @Nullable TYPE %1$s(Connection connection, Value... arguments) throws SQLException {
            return H2Scalar.call("%2$s", TYPE.class, connection, arguments);
          }
          """
              .replace("TYPE", javaType(scalar.result()))
              .replace("@Nullable byte[]", "byte @Nullable []");
    } else if (function instanceof TableFunction) {
      template =
          """
          public static TableResult %1$s(Connection connection, Value... arguments) throws SQLException {
            return H2Table.call("%2$s", connection, arguments);
          }
          """;
    } else {
      template =
          """
          public static final class %1$s extends H2Aggregate {
            public %1$s() {
              super("%2$s");
            }
          }
          """;
    }
    return "\n" + String.format(template, definition.javaName(), function.name()).indent(2);
  }

  private static String postgresqlDeclaration(SqlFunction function) {
    Signature signature = function.signature();
    return "    ('%s', '%s', '%s')"
        .formatted(
            function.name(),
            signature.parameters().stream()
                .map(
                    one ->
                        postgresqlType(one.type())
                            + (signature.optional().contains(one) ? " = NULL" : ""))
                .collect(joining(", ")),
            function instanceof TableFunction table
                ? table.columns().stream()
                    .map(column -> '"' + column.name() + "\" " + postgresqlType(column.type()))
                    .collect(joining(", ", "TABLE (", ")"))
                : postgresqlType(((ScalarFunction) function).result()));
  }

  private static String postgresqlType(SqlType type) {
    return switch (type) {
      case DOUBLE -> "float8";
      case VARCHAR -> "text";
      case VARBINARY -> "bytea";
      case BOOLEAN, INTEGER, BIGINT -> type.name().toLowerCase(Locale.ROOT);
    };
  }

  private static String javaType(SqlType type) {
    return switch (type) {
      case BOOLEAN -> "Boolean";
      case INTEGER -> "Integer";
      case BIGINT -> "Long";
      case DOUBLE -> "Double";
      case VARCHAR -> "String";
      case VARBINARY -> "byte[]";
    };
  }

  private static String referenceRow(SqlFunction function) {
    String kind;
    if (function instanceof AggregateFunction aggregate) {
      kind = "aggregate " + aggregate.result();
    } else if (function instanceof ScalarFunction scalar) {
      kind = scalar.result().toString();
    } else {
      kind =
          ((TableFunction) function)
              .columns().stream().map(TableFunction.Column::name).collect(joining(", "));
    }
    String stem = function.name().replaceFirst("_of$", "");
    String limits =
        function instanceof ScalarFunction
                && Catalogue.find(stem + "_low", ScalarFunction.class).isPresent()
            ? " Interval: `%1$s_low`, `%1$s_high`.".formatted(stem)
            : "";
    return "| `%s` | %s | %s%s |"
        .formatted(function.signature().usage(), kind, function.signature().help(), limits);
  }

  private static void assertCurrent(String file, String expected) throws IOException {
    Path path = Path.of(file);
    if (Boolean.getBoolean("regenerate")) {
      Files.writeString(path, expected);
    }
    // Line breaks are the formatter's business.
    assertThat(Files.readString(path))
        .as(
            "%s is stale; run mvn test -pl src/h2 -am -Dtest=GeneratedFilesTest -Dregenerate spotless:apply",
            file)
        .isEqualToNormalizingWhitespace(expected);
  }
}
