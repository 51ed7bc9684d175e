-- The spectrum of the rows in their order, and its mean over all orders.

CREATE OR REPLACE FUNCTION tailspec_spectrum_of(b tailspec_blocks) RETURNS tailspec_spectrum
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  y float8[] := '{}';
BEGIN
  IF cardinality(b.runs) > 1 OR (b.runs[1]).start > 0 THEN
    b := tailspec_pool(ARRAY[b]);
  END IF;
  FOR j IN 1..cardinality(b.sums) LOOP
    y[j] := CASE WHEN j <= b.void_scales THEN NULL WHEN abs(b.sums[j]) < 1e-50 THEN 0 ELSE b.sums[j] / (b.n >> j) END;
  END LOOP;
  RETURN (b.n, b.trend, b.void_scales + 1, cardinality(b.sums), y, b);
END $$;

-- A sample's values without their order. Those of a series are all exact.
CREATE OR REPLACE FUNCTION tailspec_distribution(sample tailspec_sample) RETURNS tailspec_histogram
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  below float8[];
BEGIN
  IF sample.kind <> 3 THEN
    RETURN sample.histogram;
  END IF;
  below := ARRAY(SELECT x FROM unnest(sample.series) x WHERE x < 0 ORDER BY x DESC);
  RETURN (cardinality(below)::bigint, cardinality(array_positions(sample.series, 0))::bigint,
          tailspec_exact(ARRAY(SELECT x FROM unnest(sample.series) x WHERE x > 0 ORDER BY x DESC)), tailspec_exact(below));
END $$;

-- The number of rows that hold the largest value, or share its bucket if over 64 do.
CREATE OR REPLACE FUNCTION tailspec_side_ties(s tailspec_side) RETURNS bigint IMMUTABLE PARALLEL SAFE
RETURN cardinality(array_positions(s.top, s.top[1])) + CASE
  WHEN cardinality(s.keys) = 0 THEN 0
  WHEN s.top[64] = s.top[1] AND s.keys[cardinality(s.keys)] = tailspec_code(s.top[64]) >> s.shift
  THEN s.counts[cardinality(s.keys)] ELSE 0 END;

CREATE OR REPLACE FUNCTION tailspec_maximum_ties(h tailspec_histogram) RETURNS bigint IMMUTABLE PARALLEL SAFE
RETURN coalesce(nullif(tailspec_side_ties(h.positive), 0), nullif(h.zeros, 0), tailspec_side_ties(h.negative));

-- C(n − marked, drawn) / C(n, drawn). Long products are expanded about their middle, and tiny ones are 0.
CREATE OR REPLACE FUNCTION tailspec_probability_to_miss(n bigint, marked bigint, drawn bigint) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  k float8 := least(marked, drawn);
  other float8 := greatest(marked, drawn);
  middle float8 := n - (k - 1) / 2;
  probability float8 := 1;
BEGIN
  IF marked + drawn > n OR k * other > 100 * n THEN
    RETURN 0;
  ELSIF k > 64 OR (k > 4 AND k ^ 5 * other < 1e-12 * (middle - other) ^ 5) THEN
    RETURN exp(greatest(-200, k * tailspec_log1p(-other / middle)
      + k * (k * k - 1) / 24 * (1 / (middle * middle) - 1 / ((middle - other) * (middle - other)))));
  END IF;
  FOR i IN 0..k - 1 LOOP
    probability := probability * (1 - other / (n - i));
    EXIT WHEN probability < 1e-100;
  END LOOP;
  RETURN probability;
END $$;

-- Takes descending heights and the rows that have each, of n in all. Here y starts at scale 0, and is given below the
-- first scale too, as the mean over the blocks that have a height. It is empty if no row has.
CREATE OR REPLACE FUNCTION tailspec_shuffle_heights(n bigint, heights float8[], sizes bigint[])
RETURNS tailspec_spectrum LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  last_scale int := tailspec_scales(n);
  first_scale int := last_scale + 1;
  top float8 := heights[1];
  missed float8[] := array_fill(1, ARRAY[last_scale + 1], ARRAY[0]);
  y float8[] := array_fill(0, ARRAY[last_scale + 1], ARRAY[0]);
  drawn float8;
  remaining float8[];
  falls float8[];
  left_over bigint := n;
  still float8;
  total float8;
BEGIN
  IF heights = '{}' THEN
    RETURN (n, 3, first_scale, last_scale, heights, NULL::tailspec_blocks);
  END IF;
  FOR i IN 1..cardinality(heights) LOOP
    remaining[i] := left_over;
    falls[i] := coalesce(heights[i + 1], top) - heights[i];
    left_over := left_over - sizes[i];
  END LOOP;
  FOR j IN 0..last_scale LOOP
    drawn := 1::bigint << j;
    still := 1;
    total := 0;
    -- By parts: each step down counts for the blocks that have missed all the rows above it.
    FOR i IN 1..cardinality(heights) LOOP
      still := still * CASE WHEN sizes[i] = 1 THEN 1 - drawn / remaining[i] WHEN j = 0 THEN 1 - sizes[i] / remaining[i]
                            WHEN sizes[i] = 2 THEN (1 - drawn / remaining[i]) * greatest(0, 1 - drawn / (remaining[i] - 1))
                            ELSE tailspec_probability_to_miss(remaining[i]::bigint, sizes[i], 1::bigint << j) END;
      EXIT WHEN still < 1e-18;
      total := total + still * falls[i];
    END LOOP;
    missed[j] := CASE WHEN still < 1e-18 THEN 0 ELSE still END;
    y[j] := top + total / (1 - missed[j]);
  END LOOP;
  WHILE first_scale > 1 AND missed[first_scale - 1] * (n >> (first_scale - 1)) < 0.5 LOOP
    first_scale := first_scale - 1;
  END LOOP;
  RETURN (n, 3, first_scale, last_scale, y, NULL::tailspec_blocks);
END $$;

CREATE OR REPLACE FUNCTION tailspec_shuffle(b tailspec_blocks, h tailspec_histogram) RETURNS tailspec_spectrum
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  s tailspec_spectrum := tailspec_shuffle_heights(b.n, tailspec_side_logs(h.positive), tailspec_side_sizes(h.positive));
BEGIN
  IF (CASE WHEN tailspec_is_ordered(b) THEN (tailspec_spectrum_of(b)).trend = 0 ELSE tailspec_maximum_ties(h) = b.n END)
  THEN
    s.trend := 0;
  END IF;
  RETURN s;
END $$;

-- The spectrum that a method fits. Rows with no order have only the shuffled one.
CREATE OR REPLACE FUNCTION tailspec_fitted(sample tailspec_sample, method text DEFAULT 'auto') RETURNS tailspec_spectrum
IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN method = 'shuffled' OR NOT tailspec_is_ordered(sample.blocks)
  THEN tailspec_shuffle(sample.blocks, tailspec_distribution(sample)) ELSE tailspec_spectrum_of(sample.blocks) END;

-- The spectrum's y where it has one.
CREATE OR REPLACE FUNCTION tailspec_y(s tailspec_spectrum, j int) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN j >= s.first_scale THEN s.y[j] END;
