-- Reads the bytes of docs/format.md. Offsets count from 0, and lengths are checked before they are used.

-- A big-endian integer of 0 to 8 bytes; only one of 8 bytes can be negative.
CREATE OR REPLACE FUNCTION tailspec_integer(body bytea, at int, width int) RETURNS bigint IMMUTABLE PARALLEL SAFE
RETURN bit_in(textout('x' || lpad(encode(substr(body, at + 1, width), 'hex'), 16, '0')), 0, 64)::bigint;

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

CREATE OR REPLACE FUNCTION tailspec_read_histogram(caller text, body bytea, at int) RETURNS tailspec_histogram
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  top float8[] := tailspec_read_list(caller, body, at + 16);
  head int := at + 17 + 8 * cardinality(top);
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
  FOR i IN 1..buckets LOOP
    keys[i] := tailspec_integer(body, place, 4) << 32 >> 32;
    counts[i] := tailspec_integer(body, place + 4, count_width);
    offsets[i] := tailspec_integer(body, place + 4 + count_width, offset_width);
    place := place + 4 + count_width + offset_width;
  END LOOP;
  PERFORM tailspec_require(caller, place = length(body), 'it has bytes left over');
  RETURN (tailspec_integer(body, at, 8), tailspec_integer(body, at + 8, 8), top, shift, keys, counts, offsets);
END $$;

CREATE OR REPLACE FUNCTION tailspec_read_sketch(caller text, kind int, body bytea) RETURNS tailspec_sample
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  b tailspec_blocks := (tailspec_integer(body, 0, 8), tailspec_integer(body, 8, 1), tailspec_integer(body, 9, 1),
                        NULL, NULL);
  h tailspec_histogram;
  at int;
  run_count bigint;
  run tailspec_run;
  runs tailspec_run[] := '{}';
BEGIN
  PERFORM tailspec_require_room(caller, body, 0, 8),
          tailspec_require(caller, b.n BETWEEN 0 AND 17592186044415, 'its row count is impossible'),
          tailspec_require(caller, b.trend <= 3, 'its trend flags are unknown');
  b.sums := tailspec_read_list(caller, body, 10);
  at := 15 + 8 * cardinality(b.sums);
  run_count := tailspec_integer(body, at - 4, 4);
  PERFORM tailspec_require(caller, cardinality(b.sums) = tailspec_scales(b.n) AND b.void_scales <= cardinality(b.sums),
                           'its scales do not fit its row count'),
          tailspec_require(caller, 0 = ALL (b.sums[:b.void_scales]), 'a void scale has a sum'),
          tailspec_require_room(caller, body, at, 41 * run_count);
  FOR i IN 1..run_count LOOP
    run := tailspec_read_run(caller, body, at);
    runs[i] := run;
    at := at + 33 + 8 * cardinality(run.tiles);
  END LOOP;
  b.runs := runs;
  h := tailspec_read_histogram(caller, body, at);
  PERFORM tailspec_check_histogram(caller, h, b.n), tailspec_check_blocks(caller, kind, b, h);
  RETURN (kind, b, h, NULL::float8[]);
END $$;

CREATE OR REPLACE FUNCTION tailspec_read_series(caller text, body bytea) RETURNS tailspec_sample
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  n bigint := tailspec_integer(body, 0, 8);
  vals float8[];
BEGIN
  PERFORM tailspec_require_room(caller, body, 0, 8),
          tailspec_require(caller, n BETWEEN 0 AND 100000000, 'its row count is impossible');
  vals := tailspec_read_doubles(caller, body, 8, n::int);
  PERFORM tailspec_require(caller, length(body) = 8 + 8 * n, 'it has bytes left over');
  RETURN (3, tailspec_blocks_of(vals), NULL::tailspec_histogram, vals);
END $$;

-- The body is a copy, so a stored value is fetched and decompressed here and not for each field.
CREATE OR REPLACE FUNCTION tailspec_read(caller text, bytes bytea) RETURNS tailspec_sample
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
  IF version > 1 OR (version = 1 AND kind > 3) THEN
    PERFORM tailspec_refuse(caller, format('the value was written by a newer Tailspec (%s). Upgrade to read it',
      CASE WHEN version > 1 THEN 'format version ' || version ELSE 'kind ' || kind END));
  END IF;
  PERFORM tailspec_require(caller, version > 0 AND kind > 0, 'its kind or version is 0');
  RETURN CASE kind WHEN 3 THEN tailspec_read_series(caller, substr(bytes, 11, size - 18))
                   ELSE tailspec_read_sketch(caller, kind, substr(bytes, 11, size - 18)) END;
END $$;
