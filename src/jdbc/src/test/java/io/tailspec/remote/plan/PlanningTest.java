package io.tailspec.remote.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.remote.dialect.Dialects;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is planned from the text alone. */
class PlanningTest {
  private static final String ALPHAS = "(SELECT g, tail_alpha(x) AS a FROM t GROUP BY g) q";
  private static final String SKETCHES = "(SELECT g, tail_sketch(x) AS s FROM t GROUP BY g)";

  @Test
  void aWrappersConditionsOrderAndLimitAreSplitBetweenDatabaseAndClient() throws SQLException {
    Query query =
        parse(
            "SELECT * FROM "
                + ALPHAS
                + " WHERE (g > 1 AND q.a < 2) ORDER BY a DESC, g LIMIT 5 OFFSET 2");
    ResultPlan plan = ResultPlan.of(query, false).orElseThrow();
    assertThat(plan.outermost().conditions()).map(query::source).containsExactly("g > 1");
    assertThat(plan.filters)
        .map(filter -> query.source(filter.condition()))
        .containsExactly("g > 1");
    assertThat(plan.conditions)
        .map(formula -> query.source(formula.span()))
        .containsExactly("q.a < 2");
    assertThat(plan.sorts)
        .map(sort -> query.source(sort.value().span()))
        .containsExactly("tail_alpha(x)");
    assertThat(plan.outermost().order()).map(key -> query.source(key.value())).containsExactly("g");
    assertThat(plan.limits.get(0).count().map(query::source)).hasValue("5");
    assertThat(plan.limits.get(0).offset().map(query::source)).hasValue("2");
  }

  @Test
  void aConditionStaysAboveALimit() throws SQLException {
    ResultPlan plan =
        ResultPlan.of(
                parse(
                    "SELECT * FROM "
                        + ALPHAS.replace(") q", " ORDER BY g LIMIT 2) q")
                        + " WHERE g > 1"),
                false)
            .orElseThrow();
    assertThat(plan.filters).isEmpty();
    assertThat(plan.limits).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT DISTINCT tail_alpha(x) FROM t GROUP BY g",
        "SELECT tail_alpha(x) * COUNT(*) FROM t",
        "SELECT SUM(tail_count(s)) FROM t",
        "SELECT tail_count(s), COUNT(*) FROM t GROUP BY 1",
        "SELECT g, RANK() OVER (ORDER BY g) FROM t GROUP BY g HAVING tail_alpha(x) < 2",
        "SELECT g, tail_alpha(x) a FROM t GROUP BY g ORDER BY g, a",
        "SELECT round(tail_alpha(x)) FROM t GROUP BY g ORDER BY round",
        "SELECT tail_alpha(x) FROM t UNION ALL SELECT 1",
        "SELECT to_jsonb(q) FROM " + ALPHAS,
        "SELECT g FROM " + ALPHAS + " WHERE q.to_jsonb IS NULL",
        "SELECT g FROM " + ALPHAS + " WHERE a > g",
        "SELECT g FROM " + ALPHAS + " WHERE #2 > 1",
        "SELECT g FROM " + ALPHAS + " WHERE ROWNUM < 5",
        "SELECT a FROM " + ALPHAS + " JOIN u USING (g)",
        "SELECT a FROM " + ALPHAS + "(a, g)"
      })
  void whatIsNotUnderstoodGetsNoSinglePass(String sql) throws SQLException {
    assertThat(ResultPlan.of(parse(sql), false)).isEmpty();
  }

  @Test
  void eachReadingComesAfterThoseThatItNeeds() throws SQLException {
    Query query =
        parse(
            "WITH w AS (SELECT tail_theta(x) v FROM t) SELECT tail_merge(tail_sketch(y)) OVER (), tail_alpha(y), tail_count(s) "
                + "FROM w, u WHERE y > (SELECT tail_series(z) FROM v) GROUP BY 3");
    assertThat(new LookupPlan(query, false).steps)
        .map(step -> step.calls().stream().map(call -> call.function.name()).toList())
        .containsExactly(
            List.of("tail_theta"),
            List.of("tail_series"),
            List.of("tail_count"),
            List.of("tail_sketch", "tail_alpha"),
            List.of("tail_merge"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT d.g, tail_count(d.s) * 2, COUNT(*) FROM # d GROUP BY 1, 2",
        "WITH d AS # SELECT f.alpha FROM d, LATERAL tail_fit(s) f"
      })
  void aSketchThatOnlyOurFunctionsReadStaysInTheClient(String sql) throws SQLException {
    assertThat(staysInClient(sql)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT SQL_NO_CACHE * FROM # d WHERE tail_count(s) > 1",
        "SELECT j FROM # d, LATERAL to_jsonb(d) j WHERE tail_count(s) > 1",
        "SELECT d.to_jsonb FROM # d WHERE tail_count(s) > 1",
        "WITH d AS # SELECT to_jsonb(e) FROM d e WHERE tail_count(s) > 1",
        "WITH d AS # SELECT tail_count(s) FROM d UNION ALL TABLE d",
        "WITH d AS # SELECT tail_count(s), (SELECT 1 FROM query_table('d')) FROM d",
        "SELECT tail_count(s), z FROM # d(y, z)",
        "SELECT tail_count(s), length(s) FROM # d",
        "FROM # d WHERE tail_count(s) > 1",
        "MERGE INTO k USING # d ON true WHEN NOT MATCHED AND tail_count(s) > 1 THEN INSERT",
        "INSERT INTO k SELECT g, tail_count(s) FROM # d ON DUPLICATE KEY UPDATE v = s"
      })
  void anyOtherSketchIsSentWhole(String sql) throws SQLException {
    assertThat(staysInClient(sql)).isFalse();
  }

  @Test
  void anAnswerMayGoUncheckedOnlyIfNothingElseShowsAnyRows() throws SQLException {
    assertThat(showsOnlyAnswers("SELECT AVG(a) FROM " + ALPHAS)).isTrue();
    assertThat(showsOnlyAnswers("SELECT a FROM " + ALPHAS + ", u")).isFalse();
    assertThat(showsOnlyAnswers("SELECT a - (SELECT MAX(x) FROM t) FROM " + ALPHAS)).isFalse();
    assertThat(showsOnlyAnswers("SELECT tail_alpha(x), unheard_of(x) FROM t")).isFalse();
    assertThat(showsOnlyAnswers("SELECT tail_alpha(x), tail_alpha(-x) FROM t")).isFalse();
  }

  private static boolean showsOnlyAnswers(String sql) throws SQLException {
    LookupPlan plan = new LookupPlan(parse(sql), false);
    LookupPlan.Step step = plan.steps.get(0);
    return plan.showsOnlyAnswersOf(
        step, new Grouping(plan.query, step.first().block().orElseThrow(), Set.of()));
  }

  private static boolean staysInClient(String sql) throws SQLException {
    Query query = parse(sql.replace("#", SKETCHES));
    Call sketch = query.calls().stream().filter(Call::isAggregate).findFirst().orElseThrow();
    return new LookupPlan(query, false).isReadOnlyByUs(sketch);
  }

  private static Query parse(String sql) throws SQLException {
    return new Query(sql, Dialects.POSTGRESQL, false);
  }
}
