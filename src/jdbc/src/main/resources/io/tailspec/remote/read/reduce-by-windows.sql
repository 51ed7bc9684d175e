-- Reduces each group's rows to the parts of its sketch, in standard SQL. Reduction explains the input and the result.
-- Each step has one reader, so the rows are scanned once.
WITH tailspec_coded AS (
  SELECT r.*, {code} AS code FROM (SELECT r.*, {exponent} AS e FROM ({rows}) AS r) AS r
),
tailspec_numbered AS (
  SELECT g, x, w, code, {sum over g} AS total, COUNT(*) OVER (PARTITION BY g) AS extent,
         ROW_NUMBER() OVER (PARTITION BY g{order}) AS place,
         RANK() OVER by_value <= 64 AS is_top, COALESCE({xor with the code before}, 0) AS apart
  FROM tailspec_coded
  WINDOW by_value AS (PARTITION BY g, SIGN(x) ORDER BY x DESC)
),
tailspec_shifted AS (
  SELECT g, total, extent, x, code, is_top, {position} - 1 AS p, {count} AS weight, {shift} AS shift
  FROM (SELECT g, total, extent, x, w, code, is_top, place,
               NTH_VALUE(apart, 576) OVER (PARTITION BY g, SIGN(x) ORDER BY apart DESC
                                           ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING) AS gap
        FROM tailspec_numbered) AS r
),
-- A row goes into the histogram, and also into its block of 16, which has a column for each.
tailspec_blocks AS (
  SELECT g, total, in_block, lead_row, kept, MAX(extent) AS extent, MAX(shift) AS shift,
         SUM(weight) AS tally, SUM(weight * (code % width)) AS offsets, {slots}
  FROM (SELECT r.*, in_block, CASE WHEN in_block = 1 THEN p % 16 END AS slot,
               CASE WHEN in_block = 1 THEN p - p % 16 ELSE code - code % width END AS lead_row,
               CASE WHEN in_block = 0 AND is_top THEN x END AS kept
        FROM (SELECT r.*, CAST(POWER(2, shift) AS {bigint}) AS width FROM tailspec_shifted r) AS r
        CROSS JOIN (SELECT 0 AS in_block UNION ALL SELECT 1 WHERE {has order}) AS uses) AS r
  GROUP BY g, total, in_block, lead_row, kept
),
-- The histogram has step 0. An unfinished block has a negative step for each row, and a whole one a step for each scale.
-- Logarithms are summed as whole multiples of 2^-48, so that the order of the additions changes nothing.
tailspec_steps (step, span) AS (VALUES {steps}),
tailspec_spread AS (
  SELECT g, total, step, span, kept, shift, tally, offsets, lead_row % span AS place, v0, v15,
         CASE WHEN step < 0 THEN lead_row - step - 1 ELSE lead_row - lead_row % span END AS lead_row,
         CASE WHEN step > 4 THEN {maximum} ELSE CASE step {value of slot} END END AS peak,
         CAST(CASE step {logs} END * POWER(2, 48) AS {bigint}) AS logs,
         CASE step {signs} END AS signs,
         CASE WHEN step = 1 AND ({rises}) THEN 1 END AS rose,
         CASE WHEN step = 1 AND ({falls}) THEN 1 END AS fell
  FROM (SELECT r.*, CASE WHEN tally = 16 AND {filled} THEN 1 ELSE -in_block END AS direction FROM tailspec_blocks r) AS r
  JOIN tailspec_steps ON SIGN(step) = direction AND (step < 5 OR span <= 2 * extent)
),
-- From scale 5 on, a block is made of two halves.
tailspec_halves AS (
  SELECT g, total, step, span, lead_row, kept, MAX(shift) AS shift, SUM(tally) AS tally, SUM(offsets) AS offsets,
         SUM(logs) AS logs, SUM(signs) AS signs, MAX(rose) AS rose, MAX(fell) AS fell, MAX(peak) AS peak,
         SUM(CASE WHEN 2 * place < span THEN 32 ELSE 0 END) = span AS has_left,
         MAX(CASE WHEN 2 * place < span THEN peak END) AS left_peak,
         MAX(CASE WHEN place = 0 THEN v0 END) AS left_first,
         MAX(CASE WHEN 2 * place + 32 = span THEN v15 END) AS left_last,
         SUM(CASE WHEN 2 * place >= span THEN 32 ELSE 0 END) = span AS has_right,
         MAX(CASE WHEN 2 * place >= span THEN peak END) AS right_peak,
         MAX(CASE WHEN 2 * place = span THEN v0 END) AS right_first,
         MAX(CASE WHEN place + 16 = span THEN v15 END) AS right_last
  FROM tailspec_spread
  GROUP BY g, total, step, span, lead_row, kept
),
-- A whole block goes into its scale's sum. A whole half without the other is a tile.
tailspec_parts AS (
  SELECT g, total, kept, tally, offsets,
         CASE WHEN step = 0 THEN 'values' WHEN is_sum THEN 'sums' ELSE 'tile' END AS kind,
         CASE WHEN step < 0 THEN 0 WHEN step = 0 THEN shift WHEN is_sum THEN step ELSE step - 1 END AS scale,
         CASE WHEN is_sum THEN 0 WHEN has_right THEN lead_row + CAST(span / 2 AS {bigint}) ELSE lead_row END AS lead_row,
         CASE WHEN step < 5 THEN logs ELSE CAST({log of peak} * POWER(2, 48) AS {bigint}) END AS logs,
         CASE WHEN step < 5 THEN signs ELSE SIGN(peak) END AS signs,
         CASE WHEN step > 4 AND left_last < right_first THEN 1 ELSE rose END AS rose,
         CASE WHEN step > 4 AND left_last > right_first THEN 1 ELSE fell END AS fell,
         CASE WHEN step < 0 THEN peak WHEN has_left THEN left_peak ELSE right_peak END AS peak,
         CASE WHEN step < 0 THEN peak WHEN has_left THEN left_first ELSE right_first END AS opening,
         CASE WHEN step < 0 THEN peak WHEN has_left THEN left_last ELSE right_last END AS closing
  FROM (SELECT r.*, step > 0 AND (step < 5 OR (has_left AND has_right)) AS is_sum FROM tailspec_halves r) AS r
  WHERE step BETWEEN 0 AND 4 OR (step < 0 AND peak IS NOT NULL) OR has_left OR has_right
)
SELECT g, total, kind, scale, lead_row, kept, SUM(tally) AS tally, SUM(offsets) AS offsets,
       CAST(SUM(logs) AS {double}) / POWER(2, 48) AS logs, SUM(signs) AS signs,
       MAX(rose) AS rose, MAX(fell) AS fell, MAX(peak) AS peak, MAX(opening) AS opening, MAX(closing) AS closing
FROM tailspec_parts
GROUP BY g, total, kind, scale, lead_row, kept
