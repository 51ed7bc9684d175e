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
  RETURN (b.n, b.trend, b.void_scales + 1, cardinality(b.sums), y, (b.runs[1]).tiles);
END $$;

-- A sample's values without their order. A series has all of them, the negative ones too, among its largest.
CREATE OR REPLACE FUNCTION tailspec_distribution(sample tailspec_sample) RETURNS tailspec_histogram
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
BEGIN
  IF sample.kind <> 3 THEN
    RETURN sample.histogram;
  END IF;
  RETURN (0, 0, ARRAY(SELECT unnest(sample.series) ORDER BY 1 DESC), 0, '{}', '{}', '{}')::tailspec_histogram;
END $$;

-- log2 of the value that a bucket's mean code stands for.
CREATE OR REPLACE FUNCTION tailspec_mean_log(h tailspec_histogram, bucket int) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  octaves float8 := ((h.keys[bucket] << h.shift) + h.offsets[bucket]::float8 / h.counts[bucket]) / 65536;
BEGIN
  RETURN least(floor(octaves) + tailspec_log2(1 + (octaves - floor(octaves))), tailspec_log2(h.top[64]));
END $$;

-- C(n − marked, drawn) / C(n, drawn). Long products are expanded about their middle, and tiny ones are 0.
CREATE OR REPLACE FUNCTION tailspec_chance_to_miss(n bigint, marked bigint, drawn bigint) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  k float8 := least(marked, drawn);
  other float8 := greatest(marked, drawn);
  middle float8 := n - (k - 1) / 2;
  chance float8 := 1;
BEGIN
  IF marked + drawn > n OR k * other > 100 * n THEN
    RETURN 0;
  ELSIF k > 64 THEN
    RETURN exp(greatest(-200, k * tailspec_log1p(-other / middle)
      + k * (k * k - 1) / 24 * (1 / (middle * middle) - 1 / ((middle - other) * (middle - other)))));
  END IF;
  FOR i IN 0..k - 1 LOOP
    chance := chance * (1 - other / (n - i));
  END LOOP;
  RETURN chance;
END $$;

-- Here y starts at scale 0, and is given below the first scale too, as the mean over the blocks that are positive.
-- It is empty if no value is.
CREATE OR REPLACE FUNCTION tailspec_shuffle(ordered tailspec_spectrum, h tailspec_histogram) RETURNS tailspec_spectrum
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  top float8[] := h.top;
  exact int := cardinality(top);
  entries int := exact + cardinality(h.keys);
  remaining bigint := ordered.n;
  open_scales int := ordered.last_scale;
  first_scale int := open_scales + 1;
  missed float8[] := array_fill(1, ARRAY[open_scales + 1], ARRAY[0]);
  y float8[] := array_fill(0, ARRAY[open_scales + 1], ARRAY[0]);
  trend int := CASE ordered.trend WHEN 0 THEN 0 ELSE 3 END;
  size bigint := 1;
  drop float8;
  still float8;
BEGIN
  IF coalesce(top[1], 0) <= 0 THEN
    RETURN (ordered.n, trend, first_scale, ordered.last_scale, '{}'::float8[], NULL::float8[]);
  END IF;
  FOR i IN 1..entries LOOP
    EXIT WHEN top[i] <= 0;
    IF i > exact THEN
      size := h.counts[entries + 1 - i];
    END IF;
    drop := CASE WHEN i > exact THEN tailspec_mean_log(h, entries + 1 - i) ELSE tailspec_log2(top[i]) END
      - tailspec_log2(top[1]);
    FOR j IN 0..open_scales LOOP
      still := missed[j] * CASE size WHEN 1 THEN greatest(0, 1 - (1::bigint << j)::float8 / remaining)
                                     ELSE tailspec_chance_to_miss(remaining, size, 1::bigint << j) END;
      y[j] := y[j] + (missed[j] - still) * drop;
      missed[j] := still;
    END LOOP;
    remaining := remaining - size;
    WHILE open_scales > 0 AND missed[open_scales] < 1e-18 LOOP
      missed[open_scales] := 0;
      open_scales := open_scales - 1;
    END LOOP;
  END LOOP;
  FOR j IN 0..ordered.last_scale LOOP
    y[j] := tailspec_log2(top[1]) + y[j] / (1 - missed[j]);
  END LOOP;
  WHILE first_scale > 1 AND missed[first_scale - 1] * (ordered.n >> (first_scale - 1)) < 0.5 LOOP
    first_scale := first_scale - 1;
  END LOOP;
  RETURN (ordered.n, trend, first_scale, ordered.last_scale, y, NULL::float8[]);
END $$;

-- The spectrum that a method fits.
CREATE OR REPLACE FUNCTION tailspec_fitted(sample tailspec_sample, method text) RETURNS tailspec_spectrum
IMMUTABLE PARALLEL SAFE
RETURN CASE method
  WHEN 'shuffled' THEN tailspec_shuffle(tailspec_spectrum_of(sample.blocks), tailspec_distribution(sample))
  ELSE tailspec_spectrum_of(sample.blocks) END;
