-- The state of an aggregate of values that each come with a position or a count, or of buckets. array_append takes one
-- argument, and a step in PL/pgSQL copies its state. So the state is kept short: the length of a sketch, that sketch, and
-- the rows that have come since. A row is a value and its position, or two edges and a count in units of 2^−19.

-- The blocks of rows at their positions, counted from 0. Each tile starts as a run of its own.
CREATE OR REPLACE FUNCTION tailspec_blocks_at(caller text, vals float8[], places bigint[]) RETURNS tailspec_blocks
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  b tailspec_blocks := (cardinality(vals), 0, 0, '{}', '{}', 0, '{}');
  firsts float8[] := vals;
  lasts float8[] := vals;
  twice bigint;
  void record;
BEGIN
  SELECT coalesce(bit_or(tailspec_step(0, before, x)) FILTER (WHERE gap = 1), 0), min(place) FILTER (WHERE gap = 0)
  INTO b.trend, twice
  FROM (SELECT x, place, lag(x) OVER w AS before, place - lag(place) OVER w AS gap
        FROM unnest(vals, places) v (x, place) WINDOW w AS (ORDER BY place)) steps;
  IF twice IS NOT NULL THEN
    PERFORM tailspec_seen_twice(caller, twice);
  END IF;
  FOR j IN 0..tailspec_scales(b.n) LOOP
    IF j > 0 THEN
      void := tailspec_signed_sum(vals);
      b.sums[j] := void.total;
      b.deficits[j] := void.deficit;
      b.void_scales := CASE WHEN void.deficit > 0 THEN j ELSE b.void_scales END;
    END IF;
    SELECT array_agg(maximum) FILTER (WHERE whole), array_agg(first_place >> 1) FILTER (WHERE whole),
           array_agg(first_value) FILTER (WHERE whole), array_agg(last_value) FILTER (WHERE whole),
           b.runs || array_agg((first_place << j, 1::bigint << j, first_value, last_value, ARRAY[maximum])::tailspec_run)
             FILTER (WHERE NOT whole)
    INTO vals, places, firsts, lasts, b.runs
    FROM (SELECT count(*) = 2 AS whole, min(place) AS first_place, max(x) AS maximum,
                 coalesce(min(first) FILTER (WHERE place & 1 = 0), min(first)) AS first_value,
                 coalesce(min(last) FILTER (WHERE place & 1 = 1), min(last)) AS last_value
          FROM unnest(vals, places, firsts, lasts) block (x, place, first, last) GROUP BY place >> 1 ORDER BY 2) pairs;
  END LOOP;
  RETURN tailspec_join(caller, ARRAY[b]);
END $$;

-- The sketch of all that a state holds.
CREATE OR REPLACE FUNCTION tailspec_settle(caller text, state bytea) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  size int := tailspec_integer(state, 0, 4);
  width int := CASE caller WHEN 'tail_sketch_at' THEN 16 ELSE 24 END;
  pairs int := (length(state) - 4 - size) / width;
  vals float8[];
  numbers bigint[];
  n numeric;
  ranges tailspec_ranges;
  sketch bytea;
BEGIN
  IF pairs = 0 THEN
    RETURN substr(state, 5);
  END IF;
  SELECT tailspec_read_doubles(caller, string_agg(substr(state, at + 1, width - 8), ''), 0, pairs * (width / 8 - 1)),
         array_agg(tailspec_integer(state, at + width - 8, 8))
  INTO vals, numbers FROM generate_series(4 + size, length(state) - 1, width) at;
  IF caller = 'tail_sketch_at' THEN
    sketch := tailspec_write(tailspec_sketch(
      2, tailspec_blocks_at(caller, vals, ARRAY(SELECT unnest(numbers) - 1)), tailspec_tally(vals, '{}')));
  ELSE
    -- A negative count marks whole rows of one value, which go into the histogram.
    SELECT coalesce(-sum(units) FILTER (WHERE units < 0), 0), coalesce(array_agg(low) FILTER (WHERE units < 0), '{}'),
           coalesce(array_agg(-units) FILTER (WHERE units < 0), '{}'),
           0, array_agg(low), array_agg(high), array_agg(greatest(units, 0))
    INTO n, vals, numbers, ranges.shift, ranges.lows, ranges.highs, ranges.units
    FROM unnest(tailspec_every(vals, 1, 2), tailspec_every(vals, 2, 2), numbers) given (low, high, units);
    PERFORM tailspec_check_room(caller, n);
    sketch := tailspec_write(tailspec_with_ranges(
      caller, tailspec_sketch(4, tailspec_unordered(n::bigint), tailspec_counted(vals, numbers, 0, 0, 0)), ARRAY[ranges]));
  END IF;
  RETURN CASE size WHEN 0 THEN sketch ELSE tailspec_write(tailspec_merge(caller, ARRAY[substr(state, 5, size), sketch])) END;
END $$;

-- Settles when the rows take 32 KB, and as much as the sketch.
CREATE OR REPLACE FUNCTION tailspec_add_row(caller text, state bytea, packed bytea) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
  state := coalesce(state, int4send(0)) || packed;
  IF length(state) > 32768 AND length(state) > 32768 + 2 * tailspec_integer(state, 0, 4) THEN
    state := tailspec_settle(caller, state);
    RETURN int4send(length(state)) || state;
  END IF;
  RETURN state;
END $$;

CREATE OR REPLACE FUNCTION tailspec_add_bucket(caller text, state bytea, low float8, high float8, times float8) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
  IF low > high OR high = 'NaN' OR (least(abs(low), abs(high)) >= tailspec_open() AND (low <> high OR abs(low) = 'Infinity'))
  THEN
    PERFORM tailspec_refuse(caller, 'a bucket needs a finite edge, and its low edge cannot be above its high one');
  ELSIF (times >= 0 AND times <> 'NaN') IS NOT TRUE THEN
    PERFORM tailspec_refuse(caller, 'a count must be a number from 0 up');
  ELSIF times > 17592186044415 THEN
    PERFORM tailspec_check_room(caller, 17592186044416);
  END IF;
  RETURN CASE WHEN times * 524288 < 0.5 THEN state ELSE tailspec_add_row(caller, state,
    float8send(greatest(low, -tailspec_open())) || float8send(least(high, tailspec_open()))
    || int8send(CASE WHEN low = high AND times = round(times) THEN -times ELSE floor(times * 524288 + 0.5) END::bigint)) END;
END $$;
