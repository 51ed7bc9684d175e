-- The default estimator of θ in docs/methods.md.

-- The scale at which the shuffled spectrum has this height, or NULL where it is too flat to say.
CREATE OR REPLACE FUNCTION tailspec_scale_of(y float8, shuffled float8[], least_rise float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  i int := 0;
  rise float8;
  share float8;
  growth float8;
BEGIN
  WHILE i + 2 < cardinality(shuffled) AND shuffled[i + 1] <= y LOOP
    i := i + 1;
  END LOOP;
  rise := shuffled[i + 1] - shuffled[i];
  IF i + 2 = cardinality(shuffled) OR rise < least_rise THEN
    RETURN NULL;
  END IF;
  share := greatest(0, y - shuffled[i]) / rise;
  growth := greatest(0.25, least(4, (shuffled[i + 2] - shuffled[i + 1]) / rise)) - 1;
  RETURN i + CASE growth WHEN 0 THEN share ELSE tailspec_log1p(share * growth) / tailspec_log1p(growth) END;
END $$;

-- Y_j, with a record among the rows that fill no block counted in.
CREATE OR REPLACE FUNCTION tailspec_height(s tailspec_spectrum, j int) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN s.y[j] + (SELECT greatest(0, tailspec_log2(max(maximum)) - s.y[s.last_scale]) / (s.n >> j)
                 FROM unnest(tailspec_tiling(0, s.n), s.tiles) tile (scale, maximum) WHERE scale < j AND maximum > 0);

-- The posterior of θ, or NULL.
CREATE OR REPLACE FUNCTION tailspec_theta_limit(s tailspec_spectrum, h tailspec_histogram) RETURNS tailspec_limit
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  j1 int := s.first_scale;
  top int := greatest(s.last_scale - 3, j1);
  least_rise float8 := CASE cardinality(h.keys) WHEN 0 THEN 1e-9 ELSE 2::float8 ^ (h.shift - 16) END;
  -- Block sizes m and their e(m). Where the lowest scales are void, e(1) = 1 stands in for the last of them.
  lowest int := greatest(1, j1 - 1);
  sizes float8[] := array_fill(1, ARRAY[j1 - lowest]);
  effective float8[] := sizes;
  shuffled float8[];
  most float8;
  e float8;
  k int;
  guess float8;
  slopes float8[];
  noise float8[];
BEGIN
  IF NOT tailspec_has_order(s) OR top > s.last_scale - 2 THEN
    RETURN NULL;
  END IF;
  shuffled := (tailspec_shuffle(s, h)).y;
  most := s.n::float8 / tailspec_ties(h);
  FOR j IN j1..top LOOP
    e := 2 ^ tailspec_scale_of(tailspec_height(s, j), shuffled, least_rise);
    EXIT WHEN (e <= most) IS NOT TRUE;
    sizes := sizes || 2::float8 ^ j;
    effective := effective || e;
  END LOOP;
  k := cardinality(sizes) - 1;
  IF k < 1 THEN
    RETURN NULL;
  END IF;
  guess := least(1, effective[(k + 1) / 2 + 1] / sizes[(k + 1) / 2 + 1]);
  noise := array_fill(0, ARRAY[k, k]);
  FOR i IN 1..k LOOP
    slopes[i] := greatest((effective[i + 1] - effective[i]) / (sizes[i + 1] - sizes[i]), 1::float8 / s.n);
    FOR l IN 1..i LOOP
      noise[i][l] := (0.8 * 0.3::float8 ^ (i - l) + 2.5 * (1 - guess) * 0.8::float8 ^ (i - l))
        / sqrt((s.n >> (lowest + i))::float8 * (s.n >> (lowest + l)));
    END LOOP;
  END LOOP;
  IF j1 > 1 THEN
    noise[1][1] := noise[1][1] + 4 / effective[2] ^ 2;
  END IF;
  RETURN tailspec_limit_of(slopes, noise, lowest - 1);
END $$;

CREATE OR REPLACE FUNCTION tailspec_theta_limit(sample tailspec_sample) RETURNS tailspec_limit IMMUTABLE PARALLEL SAFE
RETURN tailspec_theta_limit(tailspec_spectrum_of(sample.blocks), tailspec_distribution(sample));

CREATE OR REPLACE FUNCTION tailspec_theta(l tailspec_limit, p float8) RETURNS float8 IMMUTABLE STRICT PARALLEL SAFE
RETURN least(1, tailspec_limit_quantile(l, p));
