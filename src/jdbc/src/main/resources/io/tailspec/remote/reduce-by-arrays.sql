-- Reduces each group's rows to the parts of its sketch on Trino, where windows would take as long as streaming.
-- Reduction explains the input and the result. Each step has one reader, so the rows are scanned once.
-- No array may stay beside its own rows: Trino would count its size for each, and work on one row at a time.
WITH tailspec_groups AS (
  SELECT g, {sum} AS total, COUNT(*) AS extent, array_agg(x{order}) AS xs, array_sort(array_agg(w)) AS ws,
         array_min(max(x, 64) FILTER (WHERE x > 0)) AS least_above,
         array_min(max(x, 64) FILTER (WHERE x < 0)) AS least_below
  FROM ({rows})
  GROUP BY g
),
-- A small group's parts would take longer to send than its rows. A sequence has at most 10,000 entries.
tailspec_coded AS (
  SELECT *, extent < 4096 AS is_small,
         IF(extent < 4096, ARRAY[], zip_with(xs, transform(xs, x -> {exponent}), (x, e) -> {code})) AS codes,
         flatten(transform(sequence(0, extent - 1, 10000), i -> sequence(i + 1, LEAST(i + 10000, extent)))) AS places
  FROM tailspec_groups
),
-- Codes are first tried without their last 8 bits, which leaves far fewer to sort.
tailspec_gaps AS (
  SELECT *, transform(ARRAY[-1, 1], side -> reduce(
           ARRAY[256, 1], CAST(NULL AS BIGINT),
           (gap, unit) -> COALESCE(gap, transform(
             ARRAY[array_sort(filter(array_distinct(transform(codes, code -> code - code % unit)), code -> SIGN(code - 2 * {origin}) = side))],
             sorted -> element_at(array_sort(zip_with(sorted, slice(sorted, 2, extent), (a, b) -> bitwise_xor(a, COALESCE(b, a)))), -576))[1]),
           gap -> {shift})) AS shifts,
         IF({has positions} AND NOT is_small, filter(places, i -> i = 1 OR ws[i] <> ws[i - 1] + 1), ARRAY[1]) AS openings
  FROM tailspec_coded
),
-- One row for each stretch of consecutive positions, and each of its scales. Scale -1 is for the histogram.
tailspec_scales AS (
  SELECT *, (span - lead_row % span) % span AS skipped, (cardinality(xs) - (span - lead_row % span) % span) / span AS blocks
  FROM (SELECT g, total, is_small, least_above, least_below, shifts, run.*, scale,
               IF({has positions}, run.ws[1] - 1, 0) AS lead_row, CAST(POWER(2, GREATEST(scale, 0)) AS BIGINT) AS span
        FROM tailspec_gaps r
        CROSS JOIN UNNEST(zip_with(r.openings, slice(r.openings, 2, extent) || (extent + 1), (i, j) ->
          ROW(slice(r.xs, i, j - i), slice(r.ws, i, j - i), slice(r.codes, i, j - i), slice(r.places, 1, j - i)))) AS run(xs, ws, codes, places)
        CROSS JOIN UNNEST(sequence(-1, IF({has order} AND NOT is_small, CAST(log2(cardinality(run.xs)) AS INTEGER), -1))) AS s(scale))
),
tailspec_peaks AS (
  SELECT *, IF(scale < 1, xs, transform(slice(places, 1, blocks), b -> array_max(slice(xs, skipped + (b - 1) * span + 1, span)))) AS peaks
  FROM tailspec_scales
  WHERE blocks > 0
),
-- Block 0 stands for the scale's sums, or for the histogram. A tile is a first block that is a right half, or a last one
-- that is a left half. Logarithms are summed about the first, which keeps rounding small.
tailspec_parts AS (
  SELECT g, total, least_above, least_below, shifts[1] AS shift_below, shifts[2] AS shift_above,
         IF(kind = 'values', xs) AS xs, IF(kind = 'values', ws) AS ws, IF(kind = 'values', codes) AS codes,
         IF(kind <> 'values', ROW(
           kind, scale, lead_row + before, IF(b = 0, blocks, 1) * span,
           IF(kind = 'sums', reduce(peaks, 0e0, (logs, peak) -> logs + ({log of peak} - base), logs -> logs) + blocks * base),
           IF(kind = 'sums', reduce(peaks, 0e0, (signs, peak) -> signs + SIGN(peak), signs -> signs)),
           IF(b = 0 AND scale = 1 AND any_match(places, i -> i > 1 AND xs[i - 1] < xs[i]), 1),
           IF(b = 0 AND scale = 1 AND any_match(places, i -> i > 1 AND xs[i - 1] > xs[i]), 1),
           peak, xs[before + 1], xs[before + span],
           IF(kind = 'rows', array_join(zip_with(xs, ws, (x, w) -> CAST(x AS VARCHAR) || ' ' || CAST(w AS VARCHAR)), ' ')))) AS part
  FROM (SELECT *, {log of peak} AS base
        FROM (SELECT *, CASE WHEN is_small THEN 'rows' WHEN scale < 0 THEN 'values' WHEN b = 0 THEN 'sums' ELSE 'tile' END AS kind,
                     peaks[GREATEST(b, 1)] AS peak, skipped + GREATEST(b - 1, 0) * span AS before
              FROM tailspec_peaks CROSS JOIN UNNEST(array_distinct(ARRAY[0, 1, blocks])) AS block(b)
              WHERE IF(b = 0, scale <> 0, scale >= 0 AND b = IF(((lead_row + skipped) / span + b) % 2 = 0, 1, blocks))))
),
tailspec_histogram AS (
  SELECT g, total, part, shift, code - code % bitwise_left_shift(1, shift) AS bucket, kept,
         SUM({count}) AS tally, SUM({count} * (code % bitwise_left_shift(1, shift))) AS offsets
  FROM (SELECT g, total, part, w, code, CAST(IF(x > 0, shift_above, shift_below) AS INTEGER) AS shift,
               IF(x = 0 OR x >= IF(x > 0, least_above, least_below), x) AS kept
        FROM tailspec_parts LEFT JOIN UNNEST(xs, ws, codes) AS member(x, w, code) ON TRUE)
  GROUP BY 1, 2, 3, 4, 5, 6
)
SELECT g, total, COALESCE(part[1], 'values') AS kind, COALESCE(part[2], shift) AS scale, COALESCE(part[3], bucket) AS lead_row, kept,
       COALESCE(part[4], tally) AS tally, offsets, part[5] AS logs, part[6] AS signs, part[7] AS rose, part[8] AS fell,
       part[9] AS peak, part[10] AS opening, part[11] AS closing, part[12] AS packed
FROM tailspec_histogram
