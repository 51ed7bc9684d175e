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

-- What a record among the rows that fill no block adds to Y_j.
CREATE OR REPLACE FUNCTION tailspec_late_record(s tailspec_spectrum, j int) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN (SELECT greatest(0, tailspec_log2(max(maximum)) - s.y[s.last_scale]) / (s.n >> j)
        FROM unnest(tailspec_tiling(0, s.n), ((s.blocks).runs[1]).tiles) tile (scale, maximum)
        WHERE scale < j AND maximum > 0 AND j >= s.first_scale);

-- The posterior of θ, or NULL, from the heights of the blocks' maxima from scale j1 up and of the shuffled ones.
CREATE OR REPLACE FUNCTION tailspec_theta_from(s tailspec_spectrum, h tailspec_histogram, j1 int, y float8[],
                                               shuffled float8[]) RETURNS tailspec_limit
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  top int := greatest(s.last_scale - 3, j1);
  upper tailspec_side := CASE WHEN (h.positive).top = '{}' THEN h.negative ELSE h.positive END;
  least_rise float8 := CASE cardinality(upper.keys) WHEN 0 THEN 1e-9 ELSE 2::float8 ^ (upper.shift - 16) END;
  -- Block sizes m and their e(m). Where the lowest scales are void, e(1) = 1 stands in for the last of them.
  lowest int := greatest(1, j1 - 1);
  sizes float8[] := array_fill(1, ARRAY[j1 - lowest]);
  effective float8[] := sizes;
  most float8;
  e float8;
  k int;
  guess float8;
  slopes float8[];
  noise float8[];
  posterior tailspec_limit;
BEGIN
  IF top > s.last_scale - 2 THEN
    RETURN NULL;
  END IF;
  most := s.n::float8 / tailspec_maximum_ties(h);
  FOR j IN j1..top LOOP
    e := 2 ^ tailspec_scale_of(y[j] + tailspec_late_record(s, j), shuffled, least_rise);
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
  posterior := tailspec_limit_of(slopes, noise, lowest - 1);
  posterior.pilot := guess;
  RETURN posterior;
END $$;

-- On the scale sign·log2(|x| / the least size), which every value has.
CREATE OR REPLACE FUNCTION tailspec_signed_theta(s tailspec_spectrum, h tailspec_histogram) RETURNS tailspec_limit
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  b tailspec_blocks := s.blocks;
  above float8[] := tailspec_side_logs(h.positive);
  below float8[] := tailspec_side_logs(h.negative);
  origin float8 := (SELECT min(log) FROM unnest(above || below) log);
  y float8[];
BEGIN
  FOR j IN b.lost_scales + 1..s.last_scale LOOP
    y[j] := tailspec_ratio(b.sums[j], s.n >> j)
      - (1 - CASE WHEN j <= b.void_scales THEN b.deficits[j] ELSE 0 END / (s.n >> j)) * origin;
  END LOOP;
  RETURN tailspec_theta_from(s, h, b.lost_scales + 1, y, (tailspec_shuffle_heights(s.n,
    ARRAY(SELECT unnest(above) - origin) || array_fill(0::float8, ARRAY[least(h.zeros, 1)::int])
      || ARRAY(SELECT origin - unnest(below)),
    tailspec_entry_sizes(h))).y);
END $$;

-- From the logarithms and failing that from the signed scale, or the other way round.
CREATE OR REPLACE FUNCTION tailspec_theta_limit(b tailspec_blocks, h tailspec_histogram, signed_first boolean DEFAULT false)
RETURNS tailspec_limit LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  s tailspec_spectrum := tailspec_spectrum_of(b);
  signed boolean;
  l tailspec_limit;
BEGIN
  FOREACH signed IN ARRAY ARRAY[signed_first, NOT signed_first] LOOP
    EXIT WHEN l.weights IS NOT NULL OR NOT tailspec_is_ordered(b) OR NOT tailspec_has_order(s);
    IF NOT signed THEN
      l := tailspec_theta_from(s, h, s.first_scale, s.y, (tailspec_shuffle(b, h)).y);
    ELSIF tailspec_is_signed(h) THEN
      l := tailspec_signed_theta(s, h);
    END IF;
  END LOOP;
  RETURN l;
END $$;

CREATE OR REPLACE FUNCTION tailspec_theta_limit(sample tailspec_sample) RETURNS tailspec_limit IMMUTABLE PARALLEL SAFE
RETURN tailspec_theta_limit(sample.blocks, tailspec_distribution(sample));

CREATE OR REPLACE FUNCTION tailspec_theta(l tailspec_limit, p float8) RETURNS float8 IMMUTABLE STRICT PARALLEL SAFE
RETURN least(1, tailspec_limit_quantile(l, p));
