-- The quantiles of a fitted tail, by rank, and the scale on which a tail with a bound is fitted. See docs/levels.md.

-- A value on the scale with no bound: minus the logarithm of its distance to the bound.
CREATE OR REPLACE FUNCTION tailspec_unbounded(t tailspec_transform, x float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
  share float8;
BEGIN
  IF x >= t.bound THEN
    RETURN 'Infinity';
  ELSIF t.reference IS NULL THEN
    RETURN x;
  END IF;
  share := tailspec_ratio(t.reference - x, t.bound - t.reference);
  RETURN CASE WHEN share < -0.5 THEN ln(t.bound - t.reference) - ln(t.bound - x) ELSE -tailspec_log1p(share) END;
END $$;

-- The inverse.
CREATE OR REPLACE FUNCTION tailspec_bounded(t tailspec_transform, y float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
BEGIN
  RETURN CASE WHEN t.reference IS NULL THEN least(y, t.bound)
              WHEN y > 1 THEN t.bound - tailspec_product(t.bound - t.reference, tailspec_exp(-y))
              ELSE t.reference - tailspec_product(t.bound - t.reference, tailspec_expm1(least(-y, 700))) END;
END $$;

-- The knots of a curve, as halvings of rank 2 among the rows that thinning has kept. The fifth has that rank.
CREATE OR REPLACE FUNCTION tailspec_knots() RETURNS float8[] IMMUTABLE PARALLEL SAFE
RETURN '{-2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 10, 12, 14, 17, 20, 24, 28, 34, 41}'::float8[];

-- ln(eᵃ + eᵇ), where b may be NULL for −∞.
CREATE OR REPLACE FUNCTION tailspec_log_sum(a float8, b float8) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN b IS NULL THEN a ELSE greatest(a, b) + tailspec_log1p(exp(-least(abs(a - b), 200))) END;

-- A knot's rank among all rows.
CREATE OR REPLACE FUNCTION tailspec_knot_rank(thinning float8, knot int) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN 2::float8 ^ (1 - (tailspec_knots())[knot]) / thinning;

-- The rank above which a curve holds; 0 for no curve.
CREATE OR REPLACE FUNCTION tailspec_takeover(c tailspec_curve) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN coalesce(tailspec_knot_rank(c.thinning, c.takeover_knot), 0);

-- From the takeover to this rank, a curve is a straight line.
CREATE OR REPLACE FUNCTION tailspec_first_rank(c tailspec_curve) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN tailspec_knot_rank(c.thinning, c.first_knot);

CREATE OR REPLACE FUNCTION tailspec_curve_slope(c tailspec_curve, knot int) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN (c.logs[knot + 1] - c.logs[knot]) / ((tailspec_knots())[knot + 1] - (tailspec_knots())[knot]);

CREATE OR REPLACE FUNCTION tailspec_segment(c tailspec_curve, halvings float8) RETURNS int IMMUTABLE PARALLEL SAFE
RETURN least(greatest(width_bucket(halvings, tailspec_knots()), c.first_knot), 25);

CREATE OR REPLACE FUNCTION tailspec_curve_value(c tailspec_curve, rank float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
  takeover float8 := tailspec_takeover(c);
  first float8 := tailspec_first_rank(c);
  halvings float8 := tailspec_log2(2 / c.thinning / least(rank, first));
  knot int := tailspec_segment(c, halvings);
  height float8 := tailspec_exp(c.logs[knot] + (halvings - (tailspec_knots())[knot]) * tailspec_curve_slope(c, knot));
  own float8 := greatest(c.start, tailspec_bounded(c.transform, tailspec_plus(c.origin, height)));
BEGIN
  RETURN CASE WHEN rank <= first THEN own WHEN rank >= takeover THEN c.start ELSE tailspec_plus(
    c.start, tailspec_product(tailspec_plus(own, -c.start), (takeover - rank) / (takeover - first))) END;
END $$;

-- The inverse, for a value from the start up; 0 if it is never exceeded.
CREATE OR REPLACE FUNCTION tailspec_curve_rank(c tailspec_curve, x float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  takeover float8 := tailspec_takeover(c);
  first float8 := tailspec_curve_value(c, tailspec_first_rank(c));
  log float8;
  knot int := c.first_knot;
BEGIN
  IF x < first THEN
    RETURN takeover - (takeover - tailspec_first_rank(c)) * tailspec_ratio(x - c.start, first - c.start);
  END IF;
  log := ln(greatest(tailspec_plus(tailspec_unbounded(c.transform, x), -c.origin), 5e-324));
  WHILE knot < 25 AND c.logs[knot + 1] <= log LOOP
    knot := knot + 1;
  END LOOP;
  RETURN CASE WHEN tailspec_curve_slope(c, knot) > 0 THEN tailspec_product(2 / c.thinning, tailspec_exp2(
    -(tailspec_knots())[knot] - greatest(0, log - c.logs[knot]) / tailspec_curve_slope(c, knot))) ELSE 0 END;
END $$;

-- The mean quantile over the ranks up to one that is at most the takeover; infinity for none.
CREATE OR REPLACE FUNCTION tailspec_curve_mean(c tailspec_curve, rank float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
  ln2 CONSTANT float8 := ln(2::float8);
  ratio CONSTANT float8 := 2::float8 ^ -0.25;
  knots float8[] := tailspec_knots();
  first float8 := tailspec_first_rank(c);
  top float8 := tailspec_log2(2 / c.thinning / rank);
  total float8 := 0;
  start float8;
  slope float8;
  part float8;
BEGIN
  IF rank > first THEN
    RETURN tailspec_plus(tailspec_product(tailspec_curve_mean(c, first), first / rank), tailspec_product(
      tailspec_half(tailspec_curve_value(c, first)) + tailspec_half(tailspec_curve_value(c, rank)), 1 - first / rank));
  ELSIF (c.transform).bound < 'Infinity' THEN
    start := tailspec_curve_value(c, rank);
    FOR step IN 0..199 LOOP
      total := total + tailspec_product(
        ratio ^ step * (1 - ratio), tailspec_curve_value(c, rank * ratio ^ step * (1 + ratio) / 2) - start);
    END LOOP;
    RETURN least(start + total, (c.transform).bound);
  ELSIF tailspec_curve_slope(c, 25) >= ln2 THEN
    RETURN 'Infinity';
  END IF;
  FOR knot IN tailspec_segment(c, top)..25 LOOP
    start := greatest(top, knots[knot]);
    slope := tailspec_curve_slope(c, knot);
    part := CASE WHEN knot = 25 THEN 1 / (ln2 - slope) WHEN slope = ln2 THEN knots[knot + 1] - start
                 ELSE -tailspec_expm1(least((slope - ln2) * (knots[knot + 1] - start), 700)) / (ln2 - slope) END;
    part := c.logs[knot] + (start - knots[knot]) * slope - (start - top) * ln2 + ln(ln2 * part);
    part := tailspec_exp(part);
    total := CASE WHEN total < 1e300 AND part < 1e300 THEN total + part ELSE tailspec_plus(total, part) END;
  END LOOP;
  RETURN tailspec_plus(c.origin, total);
END $$;
