-- Turns a sketch's ranges into rows, as docs/latency.md says, and keeps what is known for certain of them.

CREATE OR REPLACE FUNCTION tailspec_edges_of(vals float8[], units bigint[]) RETURNS tailspec_edges
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
BEGIN
  RETURN (SELECT (coalesce(array_agg(negated), '{}'), coalesce(array_agg(passed), '{}'))::tailspec_edges
          FROM (SELECT 0 - x AS negated, (sum(sum(size)) OVER (ORDER BY x DESC))::bigint::float8 / 524288 AS passed
                FROM unnest(vals, units) v (x, size) GROUP BY x ORDER BY x DESC) steps);
END $$;

-- The value of a row, counted from 0 for the largest.
CREATE OR REPLACE FUNCTION tailspec_edge_at(e tailspec_edges, rank float8) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN 0 - e.negated[least(width_bucket(rank, e.ends) + 1, cardinality(e.ends))];

CREATE OR REPLACE FUNCTION tailspec_rows_from(e tailspec_edges, x float8) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN coalesce(e.ends[width_bucket(-x, e.negated)], 0);

CREATE OR REPLACE FUNCTION tailspec_rows_over(e tailspec_edges, x float8) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN coalesce(e.ends[width_bucket(-x, e.negated) - (e.negated[width_bucket(-x, e.negated)] = -x)::int], 0);

-- The fewest (−1) or most (1) rows that may exceed a value. Those of a bucket exceed its lower edge.
CREATE OR REPLACE FUNCTION tailspec_rows_exceeding(e tailspec_bucket_edges, x float8, side int) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
  RETURN CASE WHEN side > 0 THEN tailspec_rows_over(e.upper, x)
    ELSE tailspec_rows_from(e.lower, x) - (tailspec_rows_from(e.exact, x) - tailspec_rows_over(e.exact, x)) END;
END $$;

CREATE OR REPLACE FUNCTION tailspec_all_rows(e tailspec_bucket_edges) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN (e.upper).ends[cardinality((e.upper).ends)];

-- Exact where no range straddles the value, and otherwise with half of each that does.
CREATE OR REPLACE FUNCTION tailspec_rows_about(e tailspec_bucket_edges, x float8) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN CASE x WHEN tailspec_open() THEN 0 WHEN -tailspec_open() THEN tailspec_all_rows(e)
  ELSE tailspec_rows_exceeding(e, x, -1) / 2 + tailspec_rows_exceeding(e, x, 1) / 2 END;

CREATE OR REPLACE FUNCTION tailspec_logit(above float8, total float8) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN ln((above + 0.5) / (total - above + 0.5));

-- How fast the logit falls with the logarithm of the value, just under an open range with so many rows above its edge.
CREATE OR REPLACE FUNCTION tailspec_slope_below(e tailspec_bucket_edges, low float8, above float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  total float8 := tailspec_all_rows(e);
  edge float8 := tailspec_edge_at(e.lower, least(greatest(4 * above, above + 32), total / 2 + above / 2));
BEGIN
  RETURN CASE WHEN edge <= 0 THEN 2 WHEN ln(edge) >= ln(low) THEN 2 ELSE greatest(0.5, least(50,
    (tailspec_logit(tailspec_rows_about(e, edge), total) - tailspec_logit(above, total)) / (ln(low) - ln(edge)))) END;
END $$;

-- A range's slices, 64 for each unit of the logit, with their rows.
CREATE OR REPLACE FUNCTION tailspec_slices(e tailspec_bucket_edges, edge float8, high float8, size float8)
RETURNS TABLE (x float8, weight float8) LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  is_open boolean := high = tailspec_open();
  low float8 := CASE edge WHEN -tailspec_open() THEN least(0, high) ELSE edge END;
  total float8;
  top float8;
  bottom float8;
  start float8;
  span float8;
  slices int;
  slope float8;
  before float8;
  after float8;
  rise float8;
BEGIN
  IF edge = high OR low = high OR (is_open AND low <= 0) THEN
    x := CASE WHEN is_open THEN low ELSE high END;
    weight := size;
    RETURN NEXT;
    RETURN;
  END IF;
  total := tailspec_all_rows(e);
  top := tailspec_rows_about(e, high);
  bottom := greatest(tailspec_rows_about(e, edge), top + size);
  start := tailspec_logit(top, total);
  span := greatest(tailspec_logit(bottom, total) - start, 1e-100);
  slices := 1 + floor(64 * span * (size / greatest(bottom - top, size)));
  slope := CASE WHEN is_open THEN tailspec_slope_below(e, low, bottom) END;
  before := top;
  FOR part IN 1..slices LOOP
    after := CASE part WHEN slices THEN bottom ELSE (total + 1) / (1 + exp(-(start + span * part / slices))) - 0.5 END;
    rise := greatest(0, least(span, start + span - tailspec_logit(before / 2 + after / 2, total)));
    x := greatest(low, least(high, CASE
      WHEN is_open THEN exp(least(ln(low) + rise / slope, 709))
      WHEN low > 0 OR high < 0 THEN sign(low) * exp(least(ln(abs(low)) + (ln(abs(high)) - ln(abs(low))) * (rise / span), 709))
      ELSE tailspec_product(low, 1 - (bottom - (before / 2 + after / 2)) / greatest(bottom - top, size))
        + tailspec_product(high, (bottom - (before / 2 + after / 2)) / greatest(bottom - top, size)) END));
    weight := CASE slices WHEN 1 THEN size ELSE size * ((after - before) / (bottom - top)) END;
    before := after;
    RETURN NEXT;
  END LOOP;
END $$;

-- Adds the ranges' rows to the histogram, by rounding the slices' running total.
CREATE OR REPLACE FUNCTION tailspec_interpolated(s tailspec_sample) RETURNS tailspec_sample
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  r tailspec_ranges := s.ranges;
  n bigint := greatest(1, (s.blocks).n + (((SELECT sum(u) FROM unnest(r.units) u)::bigint + 262144) >> 19));
  more bigint := n - (s.blocks).n;
  e tailspec_bucket_edges;
  vals float8[];
  times bigint[];
BEGIN
  SELECT (tailspec_edges_of(array_agg(CASE low WHEN -tailspec_open() THEN '-Infinity' ELSE low END), array_agg(units)),
          tailspec_edges_of(array_agg(CASE high WHEN tailspec_open() THEN 'Infinity' ELSE high END), array_agg(units)),
          tailspec_edges_of(array_agg(low) FILTER (WHERE low = high), array_agg(units) FILTER (WHERE low = high))
         )::tailspec_bucket_edges AS edges
  INTO s.edges FROM tailspec_all_ranges(s);
  e := s.edges;
  SELECT array_agg(x), array_agg(size) INTO vals, times
  FROM (SELECT x, reached - lag(reached, 1, 0::bigint) OVER (ORDER BY x DESC) AS size
        FROM (SELECT x, CASE WHEN x = min(x) OVER () THEN more
                             ELSE least(more, floor(sum(sum(weight)) OVER (ORDER BY x DESC) + 0.500001)::bigint) END AS reached
              FROM unnest(r.lows, r.highs, r.units) ranges (low, high, units),
                tailspec_slices(e, low, high, units::float8 / 524288)
              GROUP BY x) running) placed
  WHERE size > 0;
  s.blocks := tailspec_unordered(n);
  IF more > 0 THEN
    s.histogram := tailspec_tally('{}', ARRAY[s.histogram, tailspec_counted(vals, times, 0, 0, 0)]);
  END IF;
  RETURN s;
END $$;
