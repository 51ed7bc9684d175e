-- Writes the bytes of docs/format.md.

CREATE OR REPLACE FUNCTION tailspec_unsigned(x bigint, width int) RETURNS bytea IMMUTABLE PARALLEL SAFE
RETURN substr(int8send(x), 9 - width);

-- The fewest bytes that hold every one of the values.
CREATE OR REPLACE FUNCTION tailspec_width(vals bigint[]) RETURNS int IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN 0 = ALL (vals) THEN 0 ELSE tailspec_scales((SELECT max(x) FROM unnest(vals) x)) / 8 + 1 END;

-- Adding 0 turns −0 into 0.
CREATE OR REPLACE FUNCTION tailspec_write_doubles(vals float8[]) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
BEGIN
  RETURN (SELECT coalesce(string_agg(float8send(x + 0), ''), '') FROM (SELECT unnest(vals) AS x) v);
END $$;

CREATE OR REPLACE FUNCTION tailspec_write_list(vals float8[]) RETURNS bytea IMMUTABLE PARALLEL SAFE
RETURN tailspec_unsigned(cardinality(vals), 1) || tailspec_write_doubles(vals);

CREATE OR REPLACE FUNCTION tailspec_seal(kind int, version int, body bytea) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
  body := 'TSPC'::bytea || tailspec_unsigned(kind, 1) || tailspec_unsigned(version, 1) || int4send(length(body) + 18)
    || body;
  RETURN body || substr(sha256(body), 1, 8);
END $$;

CREATE OR REPLACE FUNCTION tailspec_unordered(n bigint) RETURNS tailspec_blocks IMMUTABLE PARALLEL SAFE
RETURN (n, 3, 0, '{}', '{}', 0, '{}')::tailspec_blocks;

CREATE OR REPLACE FUNCTION tailspec_is_ordered(b tailspec_blocks) RETURNS boolean IMMUTABLE PARALLEL SAFE
RETURN b.n = 0 OR cardinality(b.runs) > 0;

-- Keeps just what its bytes will: nothing of the void scales, unless negative values are known.
CREATE OR REPLACE FUNCTION tailspec_sketch(kind int, b tailspec_blocks, h tailspec_histogram) RETURNS tailspec_sample
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
BEGIN
  IF NOT tailspec_is_signed(h) THEN
    b.lost_scales := b.void_scales;
    IF h.negatives > 0 THEN
      b.runs := ARRAY(SELECT (start, size, first_value, last_value,
                              ARRAY(SELECT greatest(unnest(tiles), 0)))::tailspec_run FROM unnest(b.runs));
    END IF;
  END IF;
  FOR j IN 1..b.lost_scales LOOP
    b.sums[j] := 0;
    b.deficits[j] := 0;
  END LOOP;
  RETURN (kind, b, h, NULL::float8[], 1::float8, NULL::tailspec_weighted_state, NULL::tailspec_ranges,
          NULL::tailspec_bucket_edges);
END $$;

-- The first version of the format that can hold a sample.
CREATE OR REPLACE FUNCTION tailspec_format(s tailspec_sample) RETURNS int IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN s.kind > 5 THEN 3 WHEN s.kind > 3 OR s.weight <> 1 OR tailspec_is_signed(s.histogram) THEN 2 ELSE 1 END;

CREATE OR REPLACE FUNCTION tailspec_write_side(s tailspec_side) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  count_width int := tailspec_width(s.counts);
  offset_width int := tailspec_width(s.offsets);
BEGIN
  RETURN tailspec_write_list(s.top) || tailspec_unsigned(s.shift, 1) || tailspec_unsigned(count_width, 1)
    || tailspec_unsigned(offset_width, 1) || tailspec_unsigned(cardinality(s.keys), 2)
    || (SELECT coalesce(string_agg(
          int4send(k) || tailspec_unsigned(c, count_width) || tailspec_unsigned(o, offset_width), ''), '')
        FROM unnest(s.keys, s.counts, s.offsets) bucket (k, c, o));
END $$;

CREATE OR REPLACE FUNCTION tailspec_write_blocks(b tailspec_blocks, version int) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
BEGIN
  RETURN tailspec_unsigned(b.trend, 1) || tailspec_unsigned(b.void_scales, 1) || tailspec_write_list(b.sums)
    || CASE version WHEN 1 THEN '' ELSE tailspec_unsigned(b.lost_scales, 1) || tailspec_write_doubles(b.deficits) END
    || int4send(cardinality(b.runs))
    || (SELECT coalesce(string_agg(
          int8send(r.start + 1) || int8send(r.size) || float8send(r.first_value + 0) || float8send(r.last_value + 0)
          || tailspec_write_list(r.tiles), ''), '')
        FROM unnest(b.runs) r);
END $$;

CREATE OR REPLACE FUNCTION tailspec_write_weighted(b tailspec_weighted_state) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
BEGIN
  RETURN int8send(b.n) || float8send(b.mass) || float8send(b.squares) || boolsend(b.ordered)
    || CASE WHEN b.ordered THEN
         tailspec_unsigned(b.trend, 1) || tailspec_unsigned(b.lost_scales, 1) || tailspec_write_doubles(
           ARRAY[b.first_value, b.last_value]
           || ARRAY(SELECT unnest(ARRAY[w, l, d]) FROM unnest(b.weights, b.logs, b.deficits) scale (w, l, d))
           || ARRAY(SELECT unnest(ARRAY[x, w]) FROM unnest(b.tiles, b.tile_weights) tile (x, w) WHERE x IS NOT NULL))
       ELSE '' END
    || float8send(b.unknown) || tailspec_unsigned(b.positive_shift, 1) || tailspec_unsigned(b.negative_shift, 1)
    || tailspec_unsigned(cardinality(b.points), 2)
    || tailspec_write_doubles(ARRAY(SELECT unnest(ARRAY[x, w]) FROM unnest(b.points, b.point_weights) point (x, w)));
END $$;

CREATE OR REPLACE FUNCTION tailspec_write(s tailspec_sample) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  version int := tailspec_format(s);
  h tailspec_histogram := s.histogram;
BEGIN
  IF s.kind = 5 THEN
    RETURN tailspec_seal(5, 2, float8send(s.weight) || tailspec_write_weighted(s.weighted_state));
  END IF;
  RETURN tailspec_seal(s.kind, version,
    CASE version WHEN 1 THEN '' ELSE float8send(s.weight) END || int8send((s.blocks).n)
    || CASE WHEN s.kind > 3 THEN '' ELSE tailspec_write_blocks(s.blocks, version) END
    || int8send(h.negatives) || int8send(h.zeros) || tailspec_write_side(h.positive)
    || CASE version WHEN 1 THEN '' ELSE tailspec_write_side(h.negative) END
    || CASE s.kind WHEN 6 THEN tailspec_write_ranges(s.ranges) ELSE '' END);
END $$;
