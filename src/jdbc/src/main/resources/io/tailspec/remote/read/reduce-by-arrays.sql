-- Reduces each group's rows to the parts of its sketch on Trino, whose windows are slow. Reduction explains the input and
-- the result. Each step has one reader, so the rows are scanned once. Each copy of an array costs, and none may stay beside
-- its own rows: Trino would count its size for each, and work on one row at a time.
WITH tailspec_groups AS (
  SELECT g, {sum} AS total, COUNT(*) AS extent, array_agg(x{order}) AS xs,
         IF({has pairs}, array_sort(array_agg(w)), ARRAY[]) AS ws,
         max(x, 64) FILTER (WHERE x > 0) AS top, max(x, 64) FILTER (WHERE x < 0) AS top_below,
         map_keys(histogram(code - code % 256)) AS rough
  FROM (SELECT *, {code} AS code FROM (SELECT *, {exponent} AS e FROM ({rows})))
  GROUP BY g
),
-- A small group's parts would take longer to send than its rows. Where a sign's rough codes are too few to have a gap,
-- the exact ones are few enough to sort. A sequence has at most 10,000 entries.
tailspec_shifts AS (
  SELECT g, total, extent, xs, ws, top, top_below, extent < 4096 AS is_small,
         IF({has histogram} AND extent >= 4096, transform(ARRAY[-1, 1], side -> reduce(
           ARRAY[false, true], CAST(NULL AS BIGINT),
           (gap, exact) -> IF(gap IS NOT NULL OR IF(side > 0, top, top_below) IS NULL, gap, transform(
             ARRAY[array_sort(filter(
               IF(exact, array_distinct(zip_with(xs, transform(xs, x -> {exponent}), (x, e) -> {code})), rough),
               code -> SIGN(code - 2 * {origin}) = side))],
             codes -> element_at(
               array_sort(zip_with(codes, slice(codes, 2, extent), (a, b) -> bitwise_xor(a, COALESCE(b, a)))), -576))[1]),
           gap -> {shift})), ARRAY[0, 0]) AS shifts,
         flatten(transform(sequence(0, extent - 1, 10000), i -> sequence(i + 1, LEAST(i + 10000, extent)))) AS places
  FROM tailspec_groups
),
-- One row for each run of consecutive positions and each of its scales. Scale -1 of the first is for the histogram.
tailspec_runs AS (
  SELECT *, IF({has positions} AND NOT is_small, filter(places, i -> i = 1 OR ws[i] <> ws[i - 1] + 1), ARRAY[1]) AS heads
  FROM tailspec_shifts
),
tailspec_scales AS (
  SELECT *, head + skipped AS place, (size - skipped) / span AS blocks, (start + skipped) / span AS first_block
  FROM (SELECT *, (span - start % span) % span AS skipped
        FROM (SELECT *, IF({has positions}, ws[head] - 1, 0) AS start, CAST(POWER(2, GREATEST(scale, 0)) AS BIGINT) AS span
              FROM tailspec_runs
              CROSS JOIN UNNEST(heads, zip_with(heads, slice(heads, 2, extent), (i, j) -> COALESCE(j, extent + 1) - i)) AS run(head, size)
              CROSS JOIN UNNEST(sequence(IF(head = 1, -1, 0), IF({has order} AND NOT is_small, CAST(log2(size) AS INTEGER), -1))) AS s(scale)))
),
tailspec_peaks AS (
  SELECT *, transform(slice(places, 1, IF(scale > 0, blocks, 0)), b -> array_max(slice(xs, place + (b - 1) * span, span))) AS peaks
  FROM tailspec_scales
  WHERE blocks > 0
),
-- Block 0 stands for the scale's sums. A tile is a first block that is a right half, or a last one that is a left half. Logarithms
-- are summed about the first, which keeps rounding small. The histogram's blocks are of 10,000 values, which keeps pages small.
tailspec_parts AS (
  SELECT g, total, array_min(top) AS least_above, array_min(top_below) AS least_below, shifts[1] AS shift_below, shifts[2] AS shift_above,
         IF(kind = 'values', IF({has histogram}, slice(xs, 10000 * b + 1, 10000), COALESCE(top, ARRAY[0]))) AS xs,
         IF(kind = 'values', slice(ws, 10000 * b + 1, 10000)) AS ws,
         IF(kind <> 'values', ROW(
           kind, scale, (first_block + before) * span, IF(b = 0, blocks, 1) * span,
           reduce(IF(b = 0, peaks), 0e0, (logs, peak) -> logs + ({log of peak} - base), logs -> logs) + blocks * base,
           reduce(IF(b = 0, peaks), 0e0, (signs, peak) -> signs + SIGN(peak), signs -> signs),
           IF(b = 0 AND scale = 1 AND any_match(slice(places, head, size - 1), i -> xs[i] < xs[i + 1]), 1),
           IF(b = 0 AND scale = 1 AND any_match(slice(places, head, size - 1), i -> xs[i] > xs[i + 1]), 1),
           peak, xs[place + before * span], xs[place + (before + 1) * span - 1],
           IF(kind = 'rows', array_join(zip_with(xs, ws, (x, w) -> CAST(x AS VARCHAR) || ' ' || CAST(COALESCE(w, 1) AS VARCHAR)), ' ')))) AS part
  FROM (SELECT *, {log of peak} AS base
        FROM (SELECT *, CASE WHEN is_small THEN 'rows' WHEN scale < 0 THEN 'values' WHEN b = 0 THEN 'sums' ELSE 'tile' END AS kind,
                     GREATEST(b - 1, 0) AS before, IF(scale > 0, peaks[GREATEST(b, 1)], xs[place + GREATEST(b - 1, 0)]) AS peak
              FROM tailspec_peaks
              CROSS JOIN UNNEST(IF(scale < 0, sequence(0, IF({has histogram}, (extent - 1) / 10000, 0)), array_distinct(ARRAY[0, 1, blocks]))) AS block(b)
              WHERE scale < 0 OR IF(b = 0, scale > 0, b = IF((first_block + b) % 2 = 0, 1, blocks))))
),
tailspec_histogram AS (
  SELECT g, total, part, shift, code - code % bitwise_left_shift(1, shift) AS bucket, kept,
         SUM({count}) AS tally, SUM({count} * (code % bitwise_left_shift(1, shift))) AS offsets
  FROM (SELECT g, total, part, w, {code} AS code, CAST(IF(x > 0, shift_above, shift_below) AS INTEGER) AS shift,
               IF(x = 0 OR x >= IF(x > 0, least_above, least_below), x) AS kept
        FROM (SELECT g, total, part, least_above, least_below, shift_above, shift_below, x, w, {exponent} AS e
              FROM tailspec_parts LEFT JOIN UNNEST(xs, ws) AS member(x, w) ON TRUE))
  GROUP BY 1, 2, 3, 4, 5, 6
)
SELECT g, total, COALESCE(part[1], 'values') AS kind, COALESCE(part[2], shift) AS scale, COALESCE(part[3], bucket) AS lead_row, kept,
       COALESCE(part[4], tally) AS tally, offsets, part[5] AS logs, part[6] AS signs, part[7] AS rose, part[8] AS fell,
       part[9] AS peak, part[10] AS opening, part[11] AS closing, part[12] AS packed
FROM tailspec_histogram
