package io.tailspec.remote.dialect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class DatabaseDialectTest {
  @Test
  void aTemplateMayUseOnlyItsOwnArguments() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Dialects.STANDARD.with(Template.NUMBER, "CAST($2 AS REAL)"));
    assertThatIllegalArgumentException().isThrownBy(() -> Dialects.POSTGRESQL.sql(Template.NUMBER));
  }

  @Test
  void lookupsNeedAllTheirParts() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Dialects.STANDARD.with(Template.LOOKUP, "f($1)"))
        .withMessageContaining("HASH");
  }

  @Test
  void aDatabaseMayLackLimitAndExplain() {
    assertThat(Dialects.STANDARD.templates())
        .doesNotContainKeys(Template.NO_ROWS, Template.EXPLAIN);
    assertThat(Dialects.STANDARD.around(Template.NO_ROWS, "q")).isEqualTo("q");
  }

  @Test
  void theUsersTextIsNotSearchedForPlaces() {
    assertThat(Dialects.POSTGRESQL.sql(Template.XOR, "$2", "'$1'")).isEqualTo("$2 # '$1'");
  }
}
