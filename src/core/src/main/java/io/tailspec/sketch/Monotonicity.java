package io.tailspec.sketch;

/** Which ways a series has moved between neighbouring rows. The ordinal is a stored bit set. */
enum Monotonicity {
  LEVEL,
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
