package io.tailspec.csv;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.tailspec.csv.CsvSettings.DecimalMark;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** A file's column of numbers. Its methods give null for no value. */
public final class NumberColumn {
  private static final int SAFE_LONG_LENGTH = 18;

  private final SpeltColumn<DecimalMark, String> cells;

  NumberColumn(CsvFile file, int column, String remedy) {
    cells = new SpeltColumn<>(file, column, Numbers.SPELLING, file.settings().decimal(), remedy);
  }

  /** The nearest double, which is finite. */
  public @Nullable Double real(Row row) throws IOException {
    String number = cells.read(row);
    if (number == null) {
      return null;
    }
    double value = JavaDoubleParser.parseDouble(number);
    if (Double.isInfinite(value)) {
      throw cells.fault(row, "is beyond the range of a double. Mend it, or empty it");
    }
    return value;
  }

  /** A Long if it is written as a whole number and fits, and otherwise a BigDecimal. */
  public @Nullable Number exact(Row row) throws IOException {
    String number = cells.read(row);
    if (number == null) {
      return null;
    }
    if (!Numbers.isWhole(number)) {
      return new BigDecimal(number);
    }
    if (number.length() <= SAFE_LONG_LENGTH) {
      return Long.valueOf(number);
    }
    BigInteger whole = new BigInteger(number);
    return whole.bitLength() < Long.SIZE ? (Number) whole.longValue() : new BigDecimal(whole);
  }
}
