package io.tailspec.sketch;

/**
 * The monotonicity flags: whether some value is above the one before it, and whether some value is
 * below. The ordinal is the stored bit set.
 */
enum Monotonicity {
  CONSTANT,
  RISING,
  FALLING,
  MIXED;

  private static final Monotonicity[] BY_BITS = values();

  static Monotonicity ofBits(int bits) {
    return BY_BITS[bits];
  }

  @SuppressWarnings("EnumOrdinal")
  int bits() {
    return ordinal();
  }

  Monotonicity plus(Monotonicity other) {
    return ofBits(bits() | other.bits());
  }

  Monotonicity step(double from, double to) {
    if (this == MIXED || from == to) {
      return this;
    }
    return plus(to > from ? RISING : FALLING);
  }
}
