package io.tailspec.testing;

import org.junit.jupiter.api.Assumptions;

/** What becomes of a test whose data or tool is absent. */
public final class Missing {
  private Missing() {}

  /** Skips the test, or fails it with -Dtailspec.strict, as CI runs. Never returns. */
  @SuppressWarnings("TypeParameterUnusedInFormals") // It stands in for any value.
  public static <T> T skipOrFail(String reason) {
    if (Boolean.getBoolean("tailspec.strict")) {
      throw new AssertionError(reason);
    }
    return Assumptions.abort(reason);
  }
}
