"""A writer of the byte format (docs/format.md)."""

import hashlib
import itertools
import math
import struct
import sys
from collections import defaultdict
from fractions import Fraction
from typing import Iterable, Iterator, Sequence

POOLED, POSITIONED, SERIES, UNORDERED, BLENDED, BUCKETED, PAIRS = 1, 2, 3, 4, 5, 6, 7
LARGEST, MAX_BUCKETS, MAX_JOINED = 64, 512, 1024

# The values of each run by its first position, in ascending order.
Runs = dict[int, Sequence[float]]


def doubles(values: Sequence[float]) -> bytes:
    """Big-endian doubles, with −0 as 0."""
    return b"".join(struct.pack(">d", value + 0.0) for value in values)


def envelope(kind: int, body: bytes, version: int = 1) -> bytes:
    """The body between its header and its check."""
    checked = struct.pack(">4sBBI", b"TSPC", kind, version, 10 + len(body) + 8) + body
    return checked + hashlib.sha256(checked).digest()[:8]


def block_maxima(runs: Runs, scale: int) -> Iterator[float]:
    """The maxima of the aligned blocks that lie wholly inside a run."""
    size = 2**scale
    for first, values in runs.items():
        for start in range((1 - first) % size, len(values) - size + 1, size):
            yield max(values[start : start + size])


def tiles(first: int, values: Sequence[float]) -> Iterator[float]:
    """The maxima of a run's largest aligned blocks from left to right."""
    while values:
        size = max(2**j for j in range(len(values).bit_length()) if (first - 1) % 2**j == 0)
        yield max(values[:size])
        first, values = first + size, values[size:]


def run(first: int, values: Sequence[float], version: int) -> bytes:
    """A run's place, its two ends and its tiles."""
    maxima = [maximum if version > 1 else max(0, maximum) for maximum in tiles(first, values)]
    return struct.pack(">qq", first, len(values)) + doubles([values[0], values[-1]]) + counted(maxima)


def counted(values: Sequence[float]) -> bytes:
    """Doubles after their number in one byte."""
    return bytes([len(values)]) + doubles(values)


def code(value: float) -> int:
    """The code of a value ±m·2^e."""
    if value < 0:
        return -code(-value)
    half_m, e_plus_1 = math.frexp(value)
    return 65536 * (e_plus_1 - 1) + math.floor(65536 * (2 * Fraction(half_m) - 1) + Fraction(1, 2))


def width(numbers: Iterable[int]) -> int:
    """The fewest bytes that hold each of the numbers."""
    return (max(numbers, default=0).bit_length() + 7) // 8


def side(values: Iterable[float]) -> bytes:
    """The largest values of one sign, and the buckets of the others."""
    descending = sorted(values, reverse=True)
    codes = [code(value) for value in descending[LARGEST:]]
    shift = next(s for s in itertools.count() if len({c >> s for c in codes}) <= MAX_BUCKETS)
    offsets = defaultdict(list)
    for c in codes:
        offsets[c >> shift].append(c % 2**shift)
    count_width, offset_width = width(map(len, offsets.values())), width(map(sum, offsets.values()))
    body = counted(descending[:LARGEST]) + struct.pack(">BBBH", shift, count_width, offset_width, len(offsets))
    for key, bucket in sorted(offsets.items()):
        body += struct.pack(">i", key) + len(bucket).to_bytes(count_width, "big")
        body += sum(bucket).to_bytes(offset_width, "big")
    return body


def histogram(values: Sequence[float], version: int) -> bytes:
    """The counts of the values ≤ 0, and the sides."""
    negative = [value for value in values if value < 0]
    body = struct.pack(">qq", len(negative), values.count(0)) + side(value for value in values if value > 0)
    return body + (side(negative) if version > 1 else b"")


def sign(value: float) -> int:
    return (value > 0) - (value < 0)


def signed_log(value: float) -> float:
    """What a block's maximum adds to its scale's sum."""
    return sign(value) * math.log2(abs(value) or 1)


def sketch(kind: int, runs: Runs, version: int = 1, weight: float = 1) -> bytes:
    """A pooled or a positioned sketch."""
    values = [value for part in runs.values() for value in part]
    steps = [step for part in runs.values() for step in zip(part, part[1:])]
    trend = any(a < b for a, b in steps) + 2 * any(a > b for a, b in steps)
    maxima = {j: list(block_maxima(runs, j)) for j in range(1, len(values).bit_length())}
    void = max((j for j in maxima if any(maximum <= 0 for maximum in maxima[j])), default=0)
    lost = 0 if version > 1 and min(values) < 0 else void
    sums = [math.fsum(map(signed_log, maxima[j])) if j > lost else 0 for j in maxima]
    body = struct.pack(">qBB", len(values), trend, void) + counted(sums)
    if version > 1:
        deficits = [sum(1 - sign(maximum) for maximum in maxima[j]) * (j > lost) for j in range(1, void + 1)]
        body = doubles([weight]) + body + bytes([lost]) + doubles(deficits)
    body += struct.pack(">I", len(runs)) + b"".join(run(first, part, version) for first, part in runs.items())
    return envelope(kind, body + histogram(values, version), version)


def unordered(values: Sequence[float]) -> bytes:
    """A sketch of rows with no order."""
    return envelope(UNORDERED, struct.pack(">dq", 1, len(values)) + histogram(values, 2), 2)


def blended(values: Sequence[float], weights: Sequence[float], weight: float) -> bytes:
    """A blend of a few rows that rise and fall, from pieces that begin on the boundaries of their own blocks."""
    body = struct.pack(">dqddBBB", weight, len(values), sum(weights), sum(w * w for w in weights), 1, 3, 0)
    body += doubles([values[0], values[-1]])
    waiting = []
    for j in range(len(values).bit_length()):
        starts = range(0, len(values) - 2**j + 1, 2**j)
        blocks = [(max(values[i : i + 2**j]), sum(weights[i : i + 2**j]) / 2**j) for i in starts]
        waiting += blocks[-1] * (len(blocks) % 2)
        if j > 0:
            total = sum(w for _, w in blocks)
            sums = sum(w * signed_log(x) for x, w in blocks), sum(w * (1 - sign(x)) for x, w in blocks)
            body += doubles([total, sums[0] / total, sums[1] / total])
    points = [(x, sum(w for y, w in zip(values, weights) if y == x)) for x in sorted(set(values), reverse=True)]
    body += doubles(waiting) + struct.pack(">dBBH", 0, 0, 0, len(points))
    return envelope(BLENDED, body + b"".join(map(doubles, points)), 2)


def series(values: Sequence[float]) -> bytes:
    """A series."""
    return envelope(SERIES, struct.pack(">q", len(values)) + doubles(values))


def pairs(x: Sequence[float], y: Sequence[float]) -> bytes:
    """A series of pairs."""
    return envelope(PAIRS, struct.pack(">q", len(x)) + doubles(x) + doubles(y), 3)


def bucketed(values: Sequence[float], ranges: Sequence[tuple[float, float, float]]) -> bytes:
    """Rows of known values, and distinct ranges as (low, high, count)."""
    ranges = [(max(low, -sys.float_info.max), min(high, sys.float_info.max), n) for low, high, n in ranges]
    ranges = [(low, high, math.floor(Fraction(n) * 2**19 + Fraction(1, 2))) for low, high, n in ranges]
    ranges.sort(key=lambda one: (one[1], one[0]), reverse=True)
    for shift in itertools.count():
        cells = defaultdict(list)
        for one in ranges[LARGEST:]:
            cells[tuple((sign(edge), code(edge) >> shift if edge else 0) for edge in one[:2])].append(one)
        if len(cells) <= MAX_JOINED:
            break
    joined = [(min(lows), max(highs), sum(units)) for lows, highs, units in (zip(*cell) for cell in cells.values())]
    kept = ranges[:LARGEST] + sorted(joined, key=lambda one: (one[1], one[0]), reverse=True)
    body = struct.pack(">dq", 1, len(values)) + histogram(values, 2) + struct.pack(">BH", shift, len(kept))
    return envelope(BUCKETED, body + b"".join(struct.pack(">ddq", *one) for one in kept), 3)


def vectors() -> dict[str, bytes]:
    """The frozen test vectors by their paths."""
    small = [2, 8, -1, 0, 4, 0.5, 16]
    return {
        "v1/empty": sketch(POOLED, {}),
        "v1/sketch": sketch(POOLED, {1: small}),
        "v1/series": series(small),
        "v1/positioned": sketch(POSITIONED, {2: [2, 8, 1, 0, 4], 9: [0.5, 16]}),
        "v1/buckets": sketch(POOLED, {1: [(7919 * i % 1009 - 9) / 8 for i in range(1, 1001)]}),
        "v2/signed": sketch(POOLED, {1: [2, 8, -1, 0, -4, -8, -16]}, 2),
        "v2/weighted": sketch(POSITIONED, {2: [2, 0, 0, 0, 4], 9: [0.5, 16]}, 2, 0.25),
        "v2/counts": unordered([(7919 * i % 1009 - 900) / 7 for i in range(1, 1001) for _ in range(i % 4)]),
        "v2/blended": blended([2, 8, -4, -8, 4, 0.5, 2], [0.5] * 4 + [1] * 3, 2),
        "v3/pairs": pairs(small, [1931, 1932, 0, -1, 0.25, 1e9, 1]),
        "v3/ranges": bucketed([2, 2, -3], [(-math.inf, -1, 1), (0, 0.5, 40), (1.5, 1.5, 0.3), (4, math.inf, 2.5)]),
        "v3/joined": bucketed([], [(1 + i / 1024, 1 + (i + 1) / 1024, i % 5 + 0.5) for i in range(1100)]),
    }
