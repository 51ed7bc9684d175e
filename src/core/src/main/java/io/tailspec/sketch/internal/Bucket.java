package io.tailspec.sketch.internal;

/**
 * A bucket of the histogram: the rank of its largest row, and the range that holds all its rows.
 */
public record Bucket(long firstRank, double low, double high) {}
