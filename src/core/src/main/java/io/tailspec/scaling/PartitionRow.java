package io.tailspec.scaling;

import java.util.OptionalDouble;

/**
 * The partition function, (1) of Grahovac, Jia, Leonenko and Taufer (<a
 * href="https://arxiv.org/abs/1310.0333">2015</a>), at one moment order and one block size.
 *
 * @param q the moment order
 * @param s the block size as a power of the number of rows n
 * @param blockSize the rows per block, ⌊n<sup>s</sup>⌋
 * @param logMoment the natural logarithm of the mean of |block sum|<sup>q</sup>; empty if the sums
 *     are all zero
 */
public record PartitionRow(double q, double s, int blockSize, OptionalDouble logMoment) {}
