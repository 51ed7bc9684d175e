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

CREATE OR REPLACE FUNCTION tailspec_seal(kind int, body bytea) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
  body := 'TSPC'::bytea || tailspec_unsigned(kind, 1) || '\x01'::bytea || int4send(length(body) + 18) || body;
  RETURN body || substr(sha256(body), 1, 8);
END $$;

CREATE OR REPLACE FUNCTION tailspec_write(kind int, blocks tailspec_blocks, h tailspec_histogram) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  count_width int := tailspec_width(h.counts);
  offset_width int := tailspec_width(h.offsets);
BEGIN
  RETURN tailspec_seal(kind,
    int8send(blocks.n) || tailspec_unsigned(blocks.trend, 1) || tailspec_unsigned(blocks.void_scales, 1)
    || tailspec_write_list(blocks.sums) || int4send(cardinality(blocks.runs))
    || (SELECT coalesce(string_agg(
          int8send(r.start + 1) || int8send(r.size) || float8send(r.first_value + 0) || float8send(r.last_value + 0)
          || tailspec_write_list(r.tiles), ''), '')
        FROM unnest(blocks.runs) r)
    || int8send(h.negatives) || int8send(h.zeros) || tailspec_write_list(h.top) || tailspec_unsigned(h.shift, 1)
    || tailspec_unsigned(count_width, 1) || tailspec_unsigned(offset_width, 1)
    || tailspec_unsigned(cardinality(h.keys), 2)
    || (SELECT coalesce(string_agg(
          int4send(k) || tailspec_unsigned(c, count_width) || tailspec_unsigned(o, offset_width), ''), '')
        FROM unnest(h.keys, h.counts, h.offsets) bucket (k, c, o)));
END $$;
