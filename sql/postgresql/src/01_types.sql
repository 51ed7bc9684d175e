-- What the internal functions hand to each other. Nothing is stored in these types. docs/format.md explains the fields.

-- The start counts from 0.
CREATE TYPE tailspec_run AS (start bigint, size bigint, first_value float8, last_value float8, tiles float8[]);

-- Rows with no order have no runs. There is a deficit for each void scale.
CREATE TYPE tailspec_blocks AS (
  n bigint, trend int, void_scales int, sums float8[], runs tailspec_run[], lost_scales int, deficits float8[]);
CREATE TYPE tailspec_side AS (top float8[], shift int, keys int[], counts bigint[], offsets bigint[]);
CREATE TYPE tailspec_histogram AS (negatives bigint, zeros bigint, positive tailspec_side, negative tailspec_side);

-- The tile of scale j is at j + 1, and is NULL if none waits there.
CREATE TYPE tailspec_weighted_state AS (
  n bigint, mass float8, squares float8, ordered boolean, trend int, lost_scales int, first_value float8,
  last_value float8, weights float8[], logs float8[], deficits float8[], tiles float8[], tile_weights float8[],
  unknown float8, positive_shift int, negative_shift int, points float8[], point_weights float8[]);

-- Buckets with their own edges, from the highest down. A row is 2^19 units, and an open edge is the largest double.
CREATE TYPE tailspec_ranges AS (shift int, lows float8[], highs float8[], units bigint[]);

-- Minus each row's lower or upper edge, ascending, and the rows up to the end of each.
CREATE TYPE tailspec_edges AS (negated float8[], ends float8[]);
CREATE TYPE tailspec_bucket_edges AS (lower tailspec_edges, upper tailspec_edges, exact tailspec_edges);

-- A sketch has no series, and a series has no histogram. A weighted state's blocks and histogram are of its effective rows.
-- Those of a sketch with ranges are of its other rows, until it is interpolated and has its edges.
CREATE TYPE tailspec_sample AS (
  kind int, blocks tailspec_blocks, histogram tailspec_histogram, series float8[], weight float8,
  weighted_state tailspec_weighted_state, ranges tailspec_ranges, edges tailspec_bucket_edges);

-- Sums during a merge. That of scale j is addends[j] + log2(products[j]), less the same at j + 44 for negative maxima.
CREATE TYPE tailspec_sums AS (void_scales int, addends float8[], products float8[], lost_scales int, deficits float8[]);

-- y is NULL below the first scale. The trend is 0 for constant values, and 1 or 2 for sorted ones. The blocks are NULL
-- for a shuffled spectrum.
CREATE TYPE tailspec_spectrum AS (
  n bigint, trend int, first_scale int, last_scale int, y float8[], blocks tailspec_blocks);

-- Distinct values from the largest down, and the rows up to the end of each.
CREATE TYPE tailspec_steps AS (vals float8[], ends bigint[]);

CREATE TYPE tailspec_request AS (method text, level float8, j1 int, j2 int, gls boolean, p float8, b int);
CREATE TYPE tailspec_line AS (slope float8, intercept float8, weights float8[]);
CREATE TYPE tailspec_limit AS (weights float8[], means float8[], deviations float8[], smoothed float8[], pilot float8);
CREATE TYPE tailspec_fit AS (
  alpha float8, low float8, high float8, j1 int, j2 int, intercept float8, status text, message text);

-- Risk measures. These follow the classes of io.tailspec.risk. An infinite bound is none, and a reference is NULL where the
-- values are only cut off at the bound.
CREATE TYPE tailspec_transform AS (bound float8, reference float8);
CREATE TYPE tailspec_grid AS (vals float8[], thinning float8);
CREATE TYPE tailspec_curve AS (
  start float8, origin float8, logs float8[], takeover_knot int, first_knot int, thinning float8,
  transform tailspec_transform);
-- At the knots, the distances in the logarithm from the curve to the lower and upper limits.
CREATE TYPE tailspec_tail AS (curve tailspec_curve, below float8[], above float8[]);
CREATE TYPE tailspec_question AS (
  alpha tailspec_request, empirical boolean, bound float8, level float8, per_year float8, points float8[]);
-- The thetas are the lower quartile, the median and the upper quartile. The curve of the clusters gives return levels
-- and intervals, and that of the rows all else.
CREATE TYPE tailspec_risk AS (
  n bigint, h tailspec_histogram, empirical boolean, bound float8, capped boolean, floored boolean, thetas float8[],
  critical float8, of_rows tailspec_curve, of_clusters tailspec_curve, low tailspec_curve, high tailspec_curve,
  edges tailspec_bucket_edges);
