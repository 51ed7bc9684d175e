-- Reads the bytes of docs/format.md. Offsets count from 0, and lengths are checked before they are used.

-- A big-endian integer of 0 to 8 bytes; only one of 8 bytes can be negative.
CREATE OR REPLACE FUNCTION tailspec_integer(body bytea, at int, width int) RETURNS bigint IMMUTABLE PARALLEL SAFE
RETURN bit_in(textout('x' || lpad(encode(substr(body, at + 1, width), 'hex'), 16, '0')), 0, 64)::bigint;

-- The same, and several times as fast for up to three bytes, which must be there.
CREATE OR REPLACE FUNCTION tailspec_short_integer(body bytea, at int, width int) RETURNS bigint IMMUTABLE PARALLEL SAFE
RETURN CASE width WHEN 1 THEN get_byte(body, at) WHEN 2 THEN 256 * get_byte(body, at) + get_byte(body, at + 1)
  WHEN 3 THEN 65536 * get_byte(body, at) + 256 * get_byte(body, at + 1) + get_byte(body, at + 2)
  ELSE tailspec_integer(body, at, width) END;

CREATE OR REPLACE FUNCTION tailspec_require_room(caller text, body bytea, at int, bytes bigint) RETURNS void
IMMUTABLE PARALLEL SAFE
RETURN tailspec_require(caller, at + bytes <= length(body), 'a length in it reaches past its end');

CREATE OR REPLACE FUNCTION tailspec_read_doubles(caller text, body bytea, at int, items int) RETURNS float8[]
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  vals float8[] := '{}';
  bits bigint;
  exponent int;
BEGIN
  PERFORM tailspec_require_room(caller, body, at, 8::bigint * items);
  FOR i IN 1..items LOOP
    bits := tailspec_integer(body, at + 8 * i - 8, 8);
    exponent := (bits >> 52) & 2047;
    IF exponent = 2047 THEN
      PERFORM tailspec_require(caller, false, 'it holds NaN or infinity');
    END IF;
    vals[i] := tailspec_scale(
      ((bits >> 63) | 1) * ((bits & 4503599627370495) + least(exponent, 1) * 4503599627370496),
      greatest(exponent, 1) - 1075);
  END LOOP;
  RETURN vals;
END $$;

-- Doubles after a one-byte count.
CREATE OR REPLACE FUNCTION tailspec_read_list(caller text, body bytea, at int) RETURNS float8[] IMMUTABLE PARALLEL SAFE
RETURN tailspec_read_doubles(caller, body, at + 1, tailspec_integer(body, at, 1)::int);

CREATE OR REPLACE FUNCTION tailspec_read_run(caller text, body bytea, at int) RETURNS tailspec_run
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  place bigint := tailspec_integer(body, at, 8);
  size bigint := tailspec_integer(body, at + 8, 8);
  ends float8[];
  tiles float8[];
BEGIN
  PERFORM tailspec_require_room(caller, body, at, 16),
          tailspec_require(caller,
            place >= 1 AND size BETWEEN 1 AND 17592186044415 AND place::numeric + size - 1 <= 4611686018427387904,
            'a run''s positions are impossible');
  ends := tailspec_read_doubles(caller, body, at + 16, 2);
  tiles := tailspec_read_list(caller, body, at + 32);
  PERFORM tailspec_require(caller, cardinality(tiles) = cardinality(tailspec_tiling(place - 1, size)),
                           'a run''s blocks do not fit its positions');
  RETURN (place - 1, size, ends[1], ends[2], tiles);
END $$;

-- This and the next move the offset past what they read.
CREATE OR REPLACE FUNCTION tailspec_read_side(caller text, body bytea, INOUT at int, OUT side tailspec_side)
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  top float8[] := tailspec_read_list(caller, body, at);
  head int := at + 1 + 8 * cardinality(top);
  shift int := tailspec_integer(body, head, 1);
  count_width int := tailspec_integer(body, head + 1, 1);
  offset_width int := tailspec_integer(body, head + 2, 1);
  buckets int := tailspec_integer(body, head + 3, 2);
  place int := head + 5;
  keys int[] := '{}';
  counts bigint[] := '{}';
  offsets bigint[] := '{}';
BEGIN
  PERFORM tailspec_require_room(caller, body, head, 5),
          tailspec_require(caller,
            cardinality(top) <= 64 AND shift <= 19 AND buckets <= 512 AND count_width <= 8 AND offset_width <= 8,
            'its histogram has an impossible size'),
          tailspec_require_room(caller, body, place, buckets * (4 + count_width + offset_width));
  at := place + buckets * (4 + count_width + offset_width);
  IF buckets > 0 THEN
    SELECT array_agg((get_byte(body, b) << 24) | tailspec_short_integer(body, b + 1, 3)::int),
           array_agg(tailspec_short_integer(body, b + 4, count_width)),
           array_agg(tailspec_short_integer(body, b + 4 + count_width, offset_width))
    INTO keys, counts, offsets FROM generate_series(place, at - 1, 4 + count_width + offset_width) b;
  END IF;
  side := (top, shift, keys, counts, offsets);
END $$;

CREATE OR REPLACE FUNCTION tailspec_read_blocks(caller text, body bytea, version int, n bigint, INOUT at int,
                                                OUT b tailspec_blocks)
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  run_count bigint;
  run tailspec_run;
  runs tailspec_run[] := '{}';
BEGIN
  b := (n, tailspec_integer(body, at, 1), tailspec_integer(body, at + 1, 1), NULL, NULL, NULL, NULL);
  PERFORM tailspec_require(caller, b.trend <= 3, 'its trend flags are unknown');
  b.sums := tailspec_read_list(caller, body, at + 2);
  at := at + 3 + 8 * cardinality(b.sums);
  b.lost_scales := CASE version WHEN 1 THEN b.void_scales ELSE tailspec_integer(body, at, 1) END;
  PERFORM tailspec_require(caller,
    cardinality(b.sums) = tailspec_scales(n) AND b.void_scales BETWEEN b.lost_scales AND cardinality(b.sums),
    'its scales do not fit its row count');
  b.deficits := array_fill(0, ARRAY[b.void_scales]);
  IF version > 1 THEN
    b.deficits := tailspec_read_doubles(caller, body, at + 1, b.void_scales);
    at := at + 1 + 8 * b.void_scales;
  END IF;
  run_count := tailspec_integer(body, at, 4);
  at := at + 4;
  PERFORM tailspec_require(caller, 0 = ALL (b.sums[:b.lost_scales] || b.deficits[:b.lost_scales]),
                           'a scale that version 1 left out has a sum'),
          tailspec_require_room(caller, body, at, 41 * run_count);
  FOR i IN 1..run_count LOOP
    run := tailspec_read_run(caller, body, at);
    runs[i] := run;
    at := at + 33 + 8 * cardinality(run.tiles);
  END LOOP;
  b.runs := runs;
END $$;

CREATE OR REPLACE FUNCTION tailspec_read_sketch(caller text, kind int, version int, body bytea)
RETURNS tailspec_sample LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  weight float8 := 1;
  at int := 8;
  n bigint;
  b tailspec_blocks;
  h tailspec_histogram;
  part record;
  ranges tailspec_ranges;
BEGIN
  IF version > 1 THEN
    weight := (tailspec_read_doubles(caller, body, 0, 1))[1];
    PERFORM tailspec_require(caller, weight > 0, 'a weight is out of range');
    body := substr(body, 9);
  END IF;
  n := tailspec_integer(body, 0, 8);
  PERFORM tailspec_require_room(caller, body, 0, 8),
          tailspec_require(caller, n BETWEEN CASE kind WHEN 6 THEN 0 ELSE greatest(0, kind - 3) END AND 17592186044415, 'its row count is impossible');
  IF kind = 5 THEN
    RETURN tailspec_effective(tailspec_read_weighted(caller, body, n), weight);
  ELSIF kind > 3 THEN
    b := tailspec_unordered(n);
  ELSE
    part := tailspec_read_blocks(caller, body, version, n, at);
    at := part.at;
    b := part.b;
  END IF;
  h := (tailspec_integer(body, at, 8), tailspec_integer(body, at + 8, 8), NULL, tailspec_exact('{}'));
  SELECT * INTO part FROM tailspec_read_side(caller, body, at + 16);
  h.positive := part.side;
  at := part.at;
  IF version > 1 THEN
    SELECT * INTO part FROM tailspec_read_side(caller, body, at);
    h.negative := part.side;
    at := part.at;
  END IF;
  IF kind = 6 THEN
    ranges := tailspec_read_ranges(caller, body, at, n);
    at := at + 3 + 24 * cardinality(ranges.lows);
  END IF;
  PERFORM tailspec_require(caller, at = length(body), 'it has bytes left over'), tailspec_check_histogram(caller, h, n);
  IF kind < 4 THEN
    PERFORM tailspec_check_blocks(caller, kind, b, h);
  END IF;
  RETURN (kind, b, h, NULL::float8[], weight, NULL::tailspec_weighted_state, ranges, NULL::tailspec_bucket_edges);
END $$;

CREATE OR REPLACE FUNCTION tailspec_are_weights(weights float8[]) RETURNS boolean IMMUTABLE PARALLEL SAFE
RETURN 2::float8 ^ -200 <= ALL (weights) AND 17592186044415 >= ALL (weights);

-- Every so manyth of some values, from the first given.
CREATE OR REPLACE FUNCTION tailspec_every(vals float8[], first int, step int) RETURNS float8[] IMMUTABLE PARALLEL SAFE
RETURN ARRAY(SELECT x FROM unnest(vals) WITH ORDINALITY v (x, i) WHERE (i - first) % step = 0);

CREATE OR REPLACE FUNCTION tailspec_read_weighted(caller text, body bytea, n bigint) RETURNS tailspec_weighted_state
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  b tailspec_weighted_state;
  vals float8[] := tailspec_read_doubles(caller, body, 8, 2);
  at int := 25;
  size int := tailspec_scales(n);
BEGIN
  PERFORM tailspec_require(caller, tailspec_are_weights(vals), 'a weight is out of range'),
          tailspec_require(caller, tailspec_integer(body, 24, 1) <= 1, 'its trend flags are unknown');
  SELECT n, vals[1], vals[2], tailspec_integer(body, 24, 1) = 1 INTO b.n, b.mass, b.squares, b.ordered;
  IF b.ordered THEN
    b.trend := tailspec_integer(body, 25, 1);
    b.lost_scales := tailspec_integer(body, 26, 1);
    PERFORM tailspec_require(caller, b.trend <= 3, 'its trend flags are unknown');
    vals := tailspec_read_doubles(caller, body, 27, 2 + 3 * size);
    SELECT vals[1], vals[2], tailspec_every(vals[3:], 1, 3), tailspec_every(vals[3:], 2, 3), tailspec_every(vals[3:], 3, 3)
    INTO b.first_value, b.last_value, b.weights, b.logs, b.deficits;
    PERFORM tailspec_require(caller, tailspec_are_weights(b.weights), 'a weight is out of range'),
            tailspec_require(caller, tailspec_are_weights(array_remove(ARRAY(SELECT abs(unnest(b.logs))) || b.deficits, 0))
              AND 1075 >= ALL (b.logs) AND -1075 <= ALL (b.logs) AND 3 >= ALL (b.deficits), 'a sum is out of range');
    at := 43 + 24 * size;
    FOR j IN 0..size LOOP
      vals := tailspec_read_doubles(caller, body, at, 2 * ((n >> j) & 1)::int);
      PERFORM tailspec_require(caller, tailspec_are_weights(vals[2:]), 'a weight is out of range');
      b.tiles[j + 1] := vals[1];
      b.tile_weights[j + 1] := vals[2];
      at := at + 8 * cardinality(vals);
    END LOOP;
  END IF;
  b.unknown := (tailspec_read_doubles(caller, body, at, 1))[1];
  b.positive_shift := tailspec_integer(body, at + 8, 1);
  b.negative_shift := tailspec_integer(body, at + 9, 1);
  size := tailspec_integer(body, at + 10, 2);
  PERFORM tailspec_require(caller, greatest(b.positive_shift, b.negative_shift) <= 19 AND size <= 1153,
                           'its histogram has an impossible size');
  vals := tailspec_read_doubles(caller, body, at + 12, 2 * size);
  b.points := tailspec_every(vals, 1, 2);
  b.point_weights := tailspec_every(vals, 2, 2);
  PERFORM tailspec_require(caller,
            tailspec_are_weights(b.point_weights || CASE WHEN b.unknown = 0 AND size > 0 THEN 1 ELSE b.unknown END),
            'a weight is out of range'),
          tailspec_require(caller, NOT EXISTS (SELECT FROM unnest(b.points, b.points[2:]) p (x, next) WHERE next >= x),
                           'its largest values are out of order'),
          tailspec_require(caller, at + 12 + 16 * size = length(body), 'it has bytes left over');
  RETURN b;
END $$;

-- Of pairs, which have two columns, it keeps the first.
CREATE OR REPLACE FUNCTION tailspec_read_series(caller text, kind int, body bytea) RETURNS tailspec_sample
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  n bigint := tailspec_integer(body, 0, 8);
  columns int := CASE kind WHEN 7 THEN 2 ELSE 1 END;
  vals float8[];
BEGIN
  PERFORM tailspec_require_room(caller, body, 0, 8),
          tailspec_require(caller, n BETWEEN 0 AND 100000000, 'its row count is impossible');
  vals := (tailspec_read_doubles(caller, body, 8, columns * n::int))[:n];
  PERFORM tailspec_require(caller, length(body) = 8 + 8 * columns * n, 'it has bytes left over');
  RETURN (3, tailspec_blocks_of(vals), NULL::tailspec_histogram, vals, 1::float8, NULL::tailspec_weighted_state,
          NULL::tailspec_ranges, NULL::tailspec_bucket_edges);
END $$;

-- The body is a copy, so a stored value is fetched and decompressed here and not for each field.
CREATE OR REPLACE FUNCTION tailspec_read_stored(caller text, bytes bytea) RETURNS tailspec_sample
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  size int := length(bytes);
  head bytea := substr(bytes, 1, 10);
  kind int := tailspec_integer(head, 4, 1);
  version int := tailspec_integer(head, 5, 1);
BEGIN
  IF size = 0 OR substr(head, 1, 4) <> substr('TSPC'::bytea, 1, size) THEN
    PERFORM tailspec_refuse(caller, 'the bytes are not a Tailspec sketch or series: they do not start with TSPC'
      || CASE WHEN encode(head, 'escape') COLLATE "C" ~* '^[ (]*(select|with)'
         THEN '. PostgreSQL takes no query text here. Write FROM (SELECT ... AS s) k, LATERAL ' || caller || '(k.s)'
         ELSE '' END);
  END IF;
  PERFORM tailspec_require(caller, size >= 18, format('it is cut off after %s bytes', size)),
          tailspec_require(caller, tailspec_integer(head, 6, 4) = size,
                           format('it has %s bytes, but its header says %s', size, tailspec_integer(head, 6, 4)));
  PERFORM tailspec_require(caller, substr(sha256(substr(bytes, 1, size - 8)), 1, 8) = substr(bytes, size - 7),
                           'its checksum does not match');
  IF version > 3 OR (version > 0 AND kind > 1 + 2 * version) THEN
    PERFORM tailspec_refuse(caller, format('the value was written by a newer Tailspec (%s). Upgrade to read it',
      CASE WHEN version > 3 THEN 'format version ' || version ELSE 'kind ' || kind END));
  END IF;
  PERFORM tailspec_require(caller, version > 0 AND kind > 0, 'its kind or version is 0');
  RETURN CASE WHEN kind IN (3, 7) THEN tailspec_read_series(caller, kind, substr(bytes, 11, size - 18))
              ELSE tailspec_read_sketch(caller, kind, version, substr(bytes, 11, size - 18)) END;
END $$;

-- A sample to estimate from.
CREATE OR REPLACE FUNCTION tailspec_read(caller text, bytes bytea) RETURNS tailspec_sample
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  s tailspec_sample := tailspec_read_stored(caller, bytes);
BEGIN
  RETURN CASE s.kind WHEN 6 THEN tailspec_interpolated(s) ELSE s END;
END $$;

-- A sketch to merge, or the sketch of a series.
CREATE OR REPLACE FUNCTION tailspec_read_as_sketch(caller text, bytes bytea) RETURNS tailspec_sample
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  s tailspec_sample := tailspec_read_stored(caller, bytes);
BEGIN
  RETURN CASE s.kind WHEN 3 THEN tailspec_sketch(1, s.blocks, tailspec_tally(s.series, '{}')) ELSE s END;
END $$;
