package io.tailspec.conformance;

import io.tailspec.testing.Db;
import io.tailspec.testing.Postgres;
import io.tailspec.testing.Queries;
import io.tailspec.testing.Source;
import io.tailspec.testing.Trino;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An engine that the suite runs on, with the suite's tables in it. */
enum Engine {
  H2(List.of("lateral")) {
    @Override
    Db open() throws SQLException {
      return Fixture.indexed(load(Db.open("jdbc:tailspec:h2:mem:conformance")));
    }
  },

  CALCITE(List.of("microseconds")) {
    @Override
    Db open() throws SQLException {
      Db db = Db.open("jdbc:tailspec:calcite:");
      FixtureTable.addAll(db);
      return db;
    }
  },

  CALCITE_OVER_H2(List.of()) {
    @Override
    Db open() throws SQLException {
      String source = "jdbc:h2:mem:source;DB_CLOSE_DELAY=-1";
      Fixture.indexed(load(Db.open(source + ";NON_KEYWORDS=DAY"))).close();
      return Db.open("jdbc:tailspec:calcite:schemaType=JDBC;schema.jdbcUrl='" + source + "'");
    }
  },

  INSIDE_POSTGRESQL(List.of("java"), "VARBINARY", "BYTEA", "X'(\\w{9,})'", "'\\\\x$1'") {
    @Override
    Db open() throws SQLException {
      return load(Postgres.installed());
    }

    @Override
    boolean canRun(Case example) {
      return super.canRun(example) && !JAVA_ONLY.matcher(example.sql()).find();
    }
  },

  /** With every setting that could change how the functions' source or their values are read. */
  INSIDE_POSTGRESQL_UNUSUAL(INSIDE_POSTGRESQL) {
    @Override
    Db open() throws SQLException {
      String url = Postgres.newDatabaseForAnalyst();
      try (Db installer = Db.open(url)) {
        installer.execute("SET standard_conforming_strings = off");
        Postgres.install(installer);
        load(installer);
      }
      // A session compiles each function when it first calls it.
      Db db = Db.open(url + "&prepareThreshold=-1");
      db.execute(
          "SET standard_conforming_strings = off",
          "SET backslash_quote = off",
          "SET bytea_output = escape",
          "SET extra_float_digits = -5",
          "SET array_nulls = off",
          "SET transform_null_equals = on",
          "SET quote_all_identifiers = on",
          "SET plan_cache_mode = force_custom_plan",
          "SET enable_hashagg = off",
          "SET enable_hashjoin = off",
          "SET work_mem = '64kB'");
      return db;
    }

    @Override
    String respell(String sql) {
      return super.respell(sql).replaceAll("'\\\\x(\\w+)'", "decode('$1', 'hex')");
    }

    @Override
    boolean canRun(Case example) {
      return INSIDE_POSTGRESQL.canRun(example);
    }
  },
  POSTGRESQL(List.of(), "VARBINARY", "BYTEA", "X'(\\w{9,})'", "'\\\\x$1'"),

  DUCKDB(
      List.of("high NULLs"),
      "X'(\\w{9,})'",
      "from_hex('$1')",
      "SUBSTRING\\(s FROM (\\d+) FOR (\\d+)\\)",
      "s[$1:$2]",
      "SUBSTRING\\(s FROM (\\d+)\\)",
      "s[$1:]"),

  SQLITE(
      List.of("high NULLs", "NaN"),
      "(DATE|TIMESTAMP|TIMESTAMP WITH TIME ZONE) '",
      "'",
      " DATE,",
      " TEXT,",
      "SUBSTRING\\(s FROM (\\d+) FOR ",
      "substr(s, $1, ",
      "SUBSTRING\\(s FROM ",
      "substr(s, ",
      "CAST\\((.*?) AS DECIMAL\\(9, (\\d)\\)\\)",
      "ROUND($1, $2)",
      "(COALESCE\\(micro, gap\\)) \\+ INTERVAL '1' HOUR",
      "$1",
      "BY micro RANGE BETWEEN INTERVAL '1' SECOND PRECEDING AND INTERVAL '1' SECOND",
      "BY i RANGE BETWEEN 1e6 PRECEDING AND 1e6"),

  MARIADB(
      List.of("high NULLs", "NaN"),
      "VARBINARY",
      "LONGBLOB",
      "TIMESTAMP WITH TIME ZONE ('.{26})\\+00:00",
      "$1",
      "TIMESTAMP\\(6\\)|TIMESTAMP WITH TIME ZONE",
      "DATETIME(6)",
      "AS BIGINT",
      "AS SIGNED",
      "AVG\\(volume",
      "$0 + 0e0",
      "\\bstored\\b",
      "`stored`",
      "AS REAL",
      "AS FLOAT",
      "BY micro RANGE BETWEEN INTERVAL '1' SECOND PRECEDING AND INTERVAL '1' SECOND",
      "BY UNIX_TIMESTAMP(micro) RANGE BETWEEN 1 PRECEDING AND 1"),

  MYSQL_8(MARIADB),
  MYSQL_9(MARIADB),

  TRINO(
      List.of("high NULLs"),
      "TIMESTAMP WITH TIME ZONE '",
      "TIMESTAMP '",
      "SUBSTRING\\(s FROM (\\d+) FOR ",
      "substr(s, $1, ",
      "SUBSTRING\\(s FROM ",
      "substr(s, "),
  TRINO_WITH_PLUGIN(TRINO),
  INSIDE_TRINO(TRINO) {
    @Override
    Db open() throws SQLException {
      return load(Db.open(Trino.cluster().newSchema()));
    }

    @Override
    String respell(String sql) {
      return PlainTrino.respell(super.respell(sql));
    }

    @Override
    boolean canRun(Case example) {
      return super.canRun(example) && PlainTrino.canRun(example);
    }

    @Override
    Queries asking(Db db) {
      return new PlainTrino(db);
    }
  };

  /** The functions, methods and forms that docs/postgresql.md leaves to the driver. */
  private static final Pattern JAVA_ONLY =
      Pattern.compile(
          "tail_(simulate|hill|partition|rate|memory|theta_boxplot|theta_ranges)\\("
              + "|tail_(pairs|gpd|gev|thresholds|peaks|dependence|models)\\("
              + "|model=(gpd|gev|gumbel)|method=(hill|moment|scaling|scan|resample|intervals|runs)"
              + "|WITHIN GROUP|\\(\\s*'(SELECT|DELETE)");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> lacks;

  /** Patterns for standard SQL that the engine lacks, each followed by its own spelling. */
  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> spellings;

  Engine(List<String> lacks, String... spellings) {
    this.lacks = lacks;
    this.spellings = List.of(spellings);
  }

  Engine(Engine alike) {
    this(alike.lacks, alike.spellings.toArray(String[]::new));
  }

  /** H2 is the reference of every run. The other runs leave out what the first one covers. */
  static List<Engine> chosen() {
    List<String> sources = Source.chosen().stream().map(Source::name).toList();
    return Stream.of(values())
        .filter(
            engine ->
                switch (engine) {
                  case H2 -> true;
                  case CALCITE, CALCITE_OVER_H2 -> System.getProperty("tailspec.sources") == null;
                  case INSIDE_POSTGRESQL -> sources.contains("POSTGRESQL");
                  case INSIDE_POSTGRESQL_UNUSUAL -> sources.equals(List.of("POSTGRESQL"));
                  case INSIDE_TRINO -> sources.contains("TRINO_WITH_PLUGIN");
                  // The oldest release gets the suite only inside, to save time.
                  case TRINO_WITH_PLUGIN -> sources.contains(engine.name()) && !Trino.isOldest();
                  default -> sources.contains(engine.name());
                })
        .toList();
  }

  /** Whether another engine that gets the whole suite has the same release, or the same route. */
  final boolean isSampled() {
    return List.of(TRINO, TRINO_WITH_PLUGIN, MYSQL_9).contains(this)
        || (this == INSIDE_TRINO && Trino.isOldest());
  }

  Db open() throws SQLException {
    return load(Source.valueOf(name()).open());
  }

  final Db load(Db db) throws SQLException {
    return name().contains("TRINO")
        ? Fixture.loadAllFromText(db)
        : Fixture.loadAll(db, this::respell);
  }

  String respell(String sql) {
    for (int i = 0; i < spellings.size(); i += 2) {
      sql = sql.replaceAll(spellings.get(i), spellings.get(i + 1));
    }
    return sql;
  }

  Queries asking(Db db) {
    return db;
  }

  boolean canRun(Case example) {
    return Collections.disjoint(example.needs(), lacks);
  }
}
