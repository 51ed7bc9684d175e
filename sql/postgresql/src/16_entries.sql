-- A histogram's entries, from the largest down: each side's exact values and buckets, and one for the zeros.

-- Whether a bucket's value may be another that its code has rounded.
CREATE OR REPLACE FUNCTION tailspec_is_rounded(exact float8, stored float8) RETURNS boolean IMMUTABLE PARALLEL SAFE
RETURN abs(tailspec_half(stored) - tailspec_half(exact)) <= tailspec_product(abs(exact), 2::float8 ^ -17);

-- The exponent and the mantissa, less 1, of the code at an offset in a bucket.
CREATE OR REPLACE FUNCTION tailspec_octaves(s tailspec_side, bucket int, place float8) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN sign(s.top[1]) * ((s.keys[bucket] << s.shift) + place) / 65536;

CREATE OR REPLACE FUNCTION tailspec_value_of_offset(s tailspec_side, bucket int, place float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  octaves float8 := tailspec_octaves(s, bucket, place);
  mantissa float8 := 1 + (octaves - floor(octaves));
  size float8 := CASE WHEN abs(octaves) < 1000 THEN 2::float8 ^ floor(octaves) * mantissa
                      ELSE tailspec_product(tailspec_exp2(floor(octaves)), mantissa) END;
BEGIN
  RETURN least(sign(s.top[1]) * least(size, 1.7976931348623157e308), s.top[64]);
END $$;

-- The value at a depth from 0 to 1 below a bucket's top. Its rows are spread evenly about their mean, unless an empty
-- bucket beside it suggests that they are ties.
CREATE OR REPLACE FUNCTION tailspec_value_within(s tailspec_side, bucket int, depth float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  place float8 := s.offsets[bucket]::float8 / s.counts[bucket];
  ceiling int;
BEGIN
  IF coalesce(s.keys[bucket - 1] + 1, s.keys[bucket]) = s.keys[bucket] THEN
    ceiling := tailspec_code(s.top[64]);
    IF coalesce(s.keys[bucket + 1], ceiling >> s.shift) <= s.keys[bucket] + 1 THEN
      place := place + (1 - 2 * depth)
        * greatest(0, least(place, least((1 << s.shift) - 1, ceiling - (s.keys[bucket] << s.shift)) - place));
    END IF;
  END IF;
  -- The least value's code may have been rounded down, and no estimate should lie under it.
  IF bucket = 1 AND tailspec_is_rounded(s.top[64], s.top[array_position(s.top, s.top[64]) - 1]) THEN
    place := place + 0.5;
  END IF;
  RETURN tailspec_value_of_offset(s, bucket, place);
END $$;

-- Each entry's value, until they hold so many rows and some buckets more.
CREATE OR REPLACE FUNCTION tailspec_side_values(s tailspec_side, wanted bigint) RETURNS float8[]
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  vals float8[] := s.top;
  counts bigint[] := s.counts;
BEGIN
  FOR bucket IN REVERSE cardinality(counts)..1 LOOP
    EXIT WHEN wanted <= 0 AND cardinality(vals) > 68;
    wanted := wanted - counts[bucket];
    vals := vals || tailspec_value_of_offset(s, bucket, s.offsets[bucket]::float8 / counts[bucket]);
  END LOOP;
  RETURN vals;
END $$;

-- Log2 of each entry's size.
CREATE OR REPLACE FUNCTION tailspec_side_logs(s tailspec_side) RETURNS float8[]
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  logs float8[] := ARRAY(SELECT tailspec_log2(abs(unnest(s.top))));
  sign float8 := sign(s.top[1]);
  octaves float8;
BEGIN
  FOR bucket IN REVERSE cardinality(s.keys)..1 LOOP
    octaves := tailspec_octaves(s, bucket, s.offsets[bucket]::float8 / s.counts[bucket]);
    logs := logs || sign * least(sign * (floor(octaves) + tailspec_log2(1 + (octaves - floor(octaves)))), sign * logs[64]);
  END LOOP;
  RETURN logs;
END $$;

CREATE OR REPLACE FUNCTION tailspec_side_sizes(s tailspec_side) RETURNS bigint[] IMMUTABLE PARALLEL SAFE
RETURN array_fill(1::bigint, ARRAY[cardinality(s.top)])
  || ARRAY(SELECT s.counts[generate_series(cardinality(s.counts), 1, -1)]);

CREATE OR REPLACE FUNCTION tailspec_entry_values(h tailspec_histogram, wanted bigint DEFAULT 9223372036854775807)
RETURNS float8[] LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  vals float8[] := tailspec_side_values(h.positive, wanted);
BEGIN
  RETURN CASE WHEN cardinality(vals) < cardinality((h.positive).top) + cardinality((h.positive).keys) THEN vals
    ELSE vals || array_fill(0::float8, ARRAY[least(h.zeros, 1)::int])
      || tailspec_side_values(h.negative, wanted - tailspec_rows(h.positive) - h.zeros) END;
END $$;

CREATE OR REPLACE FUNCTION tailspec_entry_sizes(h tailspec_histogram) RETURNS bigint[] IMMUTABLE PARALLEL SAFE
RETURN tailspec_side_sizes(h.positive) || array_remove(ARRAY[h.zeros], 0) || tailspec_side_sizes(h.negative);

-- Ties and buckets as one step each, until they hold so many rows and are four or more.
CREATE OR REPLACE FUNCTION tailspec_steps_of(h tailspec_histogram, wanted bigint) RETURNS tailspec_steps
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  entries float8[] := tailspec_entry_values(h, wanted);
  sizes bigint[] := tailspec_entry_sizes(h);
  first_buckets int[] := ARRAY[
    CASE WHEN (h.positive).keys <> '{}' THEN 65 END,
    CASE WHEN (h.negative).keys <> '{}' THEN cardinality(sizes) - cardinality((h.negative).keys) + 1 END];
  vals float8[] := '{}';
  ends bigint[] := '{}';
  size int := 0;
  passed bigint := 0;
BEGIN
  FOR i IN 1..cardinality(entries) LOOP
    IF (entries[i] = vals[size] OR (i = ANY (first_buckets) AND tailspec_is_rounded(vals[size], entries[i]))) IS NOT TRUE
    THEN
      EXIT WHEN passed >= wanted AND size >= 4;
      size := size + 1;
      vals[size] := entries[i];
    END IF;
    passed := passed + sizes[i];
    ends[size] := passed;
  END LOOP;
  RETURN (vals, ends);
END $$;
