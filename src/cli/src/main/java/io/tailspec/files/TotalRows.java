package io.tailspec.files;

/**
 * Tells which of a column's values are totals of those above them, whatever their rows are
 * labelled.
 */
final class TotalRows {
  /** Fewer small whole numbers would add up to the next one by chance. */
  private static final int FEWEST_TERMS = 10;

  /** A spreadsheet adds the digits that it does not save. */
  private static final double TOLERANCE = 1e-4;

  private final Sum all = new Sum();
  private Sum sinceLastTotal = new Sum();

  private static final class Sum {
    private double value;
    private double largest;
    private long terms;

    void add(double term) {
      value += term;
      largest = Math.max(largest, Math.abs(term));
      terms += term == 0 ? 0 : 1;
    }

    /** Terms of both signs may add up to any ordinary value, which then does the tail no harm. */
    boolean is(double total) {
      return Math.abs(total) > largest
          && terms >= FEWEST_TERMS
          && Math.abs(total - value) <= TOLERANCE * Math.abs(total);
    }
  }

  /** Takes the next value, and returns whether it is a total or a subtotal. */
  boolean next(double value) {
    if (all.is(value) || sinceLastTotal.is(value)) {
      sinceLastTotal = new Sum();
      return true;
    }
    all.add(value);
    sinceLastTotal.add(value);
    return false;
  }
}
