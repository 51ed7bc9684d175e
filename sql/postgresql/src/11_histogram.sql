-- Fills the histogram of docs/format.md. Generic plans keep a group's array from being copied into each plan.

-- The code of x, given the place of its power of two in tailspec_powers.
CREATE OR REPLACE FUNCTION tailspec_code(x float8, place int) RETURNS int IMMUTABLE PARALLEL SAFE
RETURN 65536 * (place - 1076) + floor(x / (tailspec_powers())[place] * 65536 + 0.5)::int;

CREATE OR REPLACE FUNCTION tailspec_code(x float8) RETURNS int IMMUTABLE PARALLEL SAFE
RETURN tailspec_code(x, width_bucket(x, tailspec_powers()));

-- The least shift that leaves these codes in at most 512 buckets. Neighbours fall together once the shift passes the
-- highest bit in which they differ, and all but 511 pairs of them must.
CREATE OR REPLACE FUNCTION tailspec_least_shift(codes int[]) RETURNS int
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
  RETURN coalesce(
    (SELECT tailspec_scales(gap) + 1
     FROM (SELECT gap
           FROM (SELECT (code # lag(code) OVER (ORDER BY code)) & 4294967295 AS gap FROM unnest(codes) code) gaps
           WHERE gap > 0 ORDER BY gap DESC OFFSET 511 LIMIT 1) deciding),
    0);
END $$;

-- The histogram of some values and of other histograms.
CREATE OR REPLACE FUNCTION tailspec_tally(vals float8[], parts tailspec_histogram[]) RETURNS tailspec_histogram
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  part tailspec_histogram;
  h tailspec_histogram := (0, 0, '{}', 0, '{}', '{}', '{}');
  width int := 0;
  mask int;
  largest float8[];
  bases int[];
  sizes bigint[];
  sums bigint[];
BEGIN
  FOREACH part IN ARRAY parts LOOP
    vals := vals || part.top;
    width := greatest(width, part.shift);
    h.zeros := h.zeros + part.zeros;
    h.negatives := h.negatives + part.negatives;
  END LOOP;
  IF 0 >= ANY (vals) THEN
    SELECT h.zeros + count(*) FILTER (WHERE x = 0), h.negatives + count(*) FILTER (WHERE x < 0)
    INTO h.zeros, h.negatives FROM (SELECT unnest(vals) AS x) v;
  END IF;
  largest := ARRAY(SELECT x FROM (SELECT unnest(vals) AS x) v WHERE x > 0 ORDER BY x DESC LIMIT 64);

  -- A sample never asks for a wider shift than all the values do. Starting from it keeps the groups few.
  IF cardinality(vals) > 4096 THEN
    width := greatest(width, tailspec_least_shift(ARRAY(
      SELECT tailspec_code(vals[i]) FROM generate_series(1, cardinality(vals), cardinality(vals) / 2048) i
      WHERE vals[i] > 0 AND vals[i] < largest[64])));
  END IF;

  mask := -1 << width;
  SELECT array_agg(base), array_agg(size), array_agg(rest) INTO bases, sizes, sums
  FROM (SELECT code & mask AS base, sum(size) AS size, sum(rest + size * (code & ~mask)) AS rest
        FROM (SELECT code & mask AS code, count(*) AS size, sum(code) - count(*) * (code & mask) AS rest
              FROM (SELECT tailspec_code(x, place) AS code
                    FROM (SELECT x, width_bucket(x, tailspec_powers()) AS place
                          FROM (SELECT unnest(vals) AS x) v WHERE x > 0 OFFSET 0) places OFFSET 0) codes
              GROUP BY 1
              UNION ALL -- The largest values are taken out again.
              SELECT tailspec_code(x), -1, 0 FROM unnest(largest) x
              UNION ALL
              SELECT unnest(p.keys) << p.shift, unnest(p.counts), unnest(p.offsets) FROM unnest(parts) p) entries
        GROUP BY 1 HAVING sum(size) > 0) buckets;

  h.top := largest;
  IF bases IS NOT NULL THEN
    width := greatest(width, tailspec_least_shift(bases));
    SELECT width, array_agg(key ORDER BY key), array_agg(size ORDER BY key), array_agg(rest ORDER BY key)
    INTO h.shift, h.keys, h.counts, h.offsets
    FROM (SELECT base >> width AS key, sum(size)::bigint AS size,
                 sum(rest + size * (base & ((1 << width) - 1)))::bigint AS rest
          FROM unnest(bases, sizes, sums) fine (base, size, rest) GROUP BY 1) buckets;
  END IF;
  RETURN h;
END $$;
