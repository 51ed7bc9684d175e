package io.tailspec.trino;

import io.trino.spi.StandardErrorCode;
import io.trino.spi.TrinoException;
import java.sql.SQLException;

/** Our errors as Trino's, which have a code in place of an SQLState. */
final class Errors {
  private Errors() {}

  /** The driver's TrinoRoute turns these codes back into the states. */
  static TrinoException toTrino(SQLException error) {
    StandardErrorCode code =
        switch (String.valueOf(error.getSQLState())) {
          case "22023" -> StandardErrorCode.INVALID_FUNCTION_ARGUMENT;
          case "42000" -> StandardErrorCode.SYNTAX_ERROR;
          case "53200" -> StandardErrorCode.GENERIC_INSUFFICIENT_RESOURCES;
          default -> StandardErrorCode.NOT_SUPPORTED;
        };
    return new TrinoException(
        code, String.valueOf(error.getMessage()).replace("AS DOUBLE PRECISION", "AS DOUBLE"));
  }
}
