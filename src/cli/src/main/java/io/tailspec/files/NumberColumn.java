package io.tailspec.files;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.tailspec.files.FileSettings.DecimalMark;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** A file's column of numbers. Its methods give null for no value. */
public final class NumberColumn {
  private static final int SAFE_LONG_LENGTH = 18;

  private final FormatDetectingColumn<DecimalMark, String> cells;
  private final TotalRows sums = new TotalRows();
  private final TableFile file;
  private final int column;
  private final MissingCodes missing;
  private String currency = "";
  private boolean mixesCurrencies;

  // A row is asked for twice: to look for a total, and for its value, which is NaN if it has none.
  // References here would cost a write barrier for each row.
  private long lastLine;
  private double lastValue;

  NumberColumn(TableFile file, int column, MissingCodes missing, String remedy) {
    this.file = file;
    this.missing = missing;
    this.column = column;
    cells =
        new FormatDetectingColumn<>(
            file, column, Numbers.SPELLING, file.settings().decimal(), remedy);
  }

  /** The nearest double, which is finite. */
  public @Nullable Double real(Row row) throws IOException {
    double value = realOrNaN(row);
    return Double.isNaN(value) ? null : value;
  }

  /** A Long if it is written as a whole number and fits, and otherwise a BigDecimal. */
  public @Nullable Number exact(Row row) throws IOException {
    String number = written(row);
    if (number == null
        || (missing.hasNumbers() && missing.has(JavaDoubleParser.parseDouble(number)))) {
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

  /** Takes each row once and in order, and tells whether it holds the sum of those above it. */
  boolean isTotal(Row row) throws IOException {
    double value = realOrNaN(row);
    return !Double.isNaN(value) && sums.next(value);
  }

  private double realOrNaN(Row row) throws IOException {
    if (row.line() != lastLine) {
      lastValue = parse(row);
      lastLine = row.line();
    }
    return lastValue;
  }

  private void watchCurrency(Row row) {
    String unit = Numbers.currencyOf(row.cell(column));
    if (currency.isEmpty()) {
      currency = unit;
    } else if (!unit.isEmpty() && !unit.equals(currency)) {
      mixesCurrencies = true;
      file.note(
          "The column "
              + file.quotedName(column)
              + " has "
              + unit
              + " on line "
              + row.line()
              + " and "
              + currency
              + " above it. No amount was converted.");
    }
  }

  private double parse(Row row) throws IOException {
    String number = written(row);
    if (number == null) {
      return Double.NaN;
    }
    if (!mixesCurrencies && !number.equals(row.cell(column))) {
      watchCurrency(row);
    }
    double value = JavaDoubleParser.parseDouble(number);
    if (Double.isInfinite(value)) {
      throw cells.fault(row, "is beyond the range of a double. Mend it, or empty it");
    }
    return missing.has(value) ? Double.NaN : value;
  }

  private @Nullable String written(Row row) throws IOException {
    return missing.has(row.cell(column)) ? null : cells.read(row);
  }
}
