package io.tailspec.sketch;

/** What a stored value is, and the first version of the format that has it. */
enum Kind {
  POOLED(1, 1, "sketch"),
  POSITIONED(2, 1, "positioned_sketch"),
  SERIES(3, 1, "series"),
  UNORDERED(4, 2, "unordered_sketch"),
  WEIGHTED_MERGE(5, 2, "blended_sketch"),
  BUCKETED(6, 3, "bucketed_sketch"),
  PAIRS(7, 3, "pairs");

  final int code;
  final int version;
  final String label;

  Kind(int code, int version, String label) {
    this.code = code;
    this.version = version;
    this.label = label;
  }
}
