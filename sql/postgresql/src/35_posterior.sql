-- model=auto of docs/levels.md.

-- The digamma function from 1 up, to 0.002.
CREATE OR REPLACE FUNCTION tailspec_digamma(x float8) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN ln(x - 0.5 + 1 / (24 * x - 8));

-- The middle expected log rank of the rows after one, up to another.
CREATE OR REPLACE FUNCTION tailspec_mid_log_rank(above float8, last_row float8, thinning float8) RETURNS float8
IMMUTABLE PARALLEL SAFE
RETURN (tailspec_digamma(1 + thinning * above) + tailspec_digamma(1 + thinning * (last_row - 1))) / 2;

-- The rows that a grid reads.
CREATE OR REPLACE FUNCTION tailspec_rows_read(n bigint, theta float8) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN least(greatest(n / 2, 64), 8192 / theta);

-- Whether rows pile up on the largest value, or whole numbers end there abruptly.
CREATE OR REPLACE FUNCTION tailspec_is_cap(s tailspec_steps, theta float8) RETURNS boolean
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  ties float8 := coalesce(s.ends[1], 0);
  next int := least(3, cardinality(s.vals) - 1);
  gap float8 := tailspec_half(s.vals[1]) - tailspec_half(s.vals[2]);
BEGIN
  IF ties < 4 OR ties * theta < 2.5 THEN
    RETURN false;
  ELSIF ties * next >= 2 * (s.ends[next + 1] - ties) THEN
    RETURN true;
  END IF;
  FOR step IN 2..next LOOP
    IF abs(tailspec_half(s.vals[step]) - tailspec_half(s.vals[step + 1]) - gap) > tailspec_product(gap, 0.125) THEN
      RETURN false;
    END IF;
  END LOOP;
  RETURN ties * ties >= 8 * (s.ends[2] - ties);
END $$;

-- The order statistics of the ranks 1, 2, 4, …, of about one row for each cluster; or NULL.
CREATE OR REPLACE FUNCTION tailspec_grid_of(s tailspec_steps, n bigint, theta float8, t tailspec_transform)
RETURNS tailspec_grid LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  ends bigint[] := s.ends;
  wanted float8 := tailspec_rows_read(n, theta);
  usable int := 0;
  thinning float8;
  deepest float8;
  vals float8[] := '{}';
  step int := 1;
  target float8;
  log_above float8;
  log_below float8;
  above float8;
  below float8;
  spacing float8 := 'Infinity';
BEGIN
  -- Down to the first atom, and to the last value that was read, which may be one.
  WHILE usable + 1 < cardinality(ends) AND ends[usable + 1] < wanted
        AND (usable = 0 OR ends[usable] < 32 OR ends[usable + 1] <= 4 * ends[usable]) LOOP
    usable := usable + 1;
  END LOOP;
  IF usable < 2 OR ends[usable] < 14 THEN
    RETURN NULL;
  END IF;
  thinning := least(1, greatest(theta, 12 / ends[usable]::float8));
  deepest := tailspec_mid_log_rank(ends[usable - 1], ends[usable], thinning);
  log_above := tailspec_mid_log_rank(0, ends[1], thinning);
  log_below := tailspec_mid_log_rank(ends[1], ends[2], thinning);
  FOR point IN 0..12 LOOP
    target := tailspec_digamma(1 << point);
    EXIT WHEN target > deepest OR (point > 3 AND 3 << point > 1 + thinning * (n - 1));
    WHILE log_below < target LOOP
      step := step + 1;
      log_above := log_below;
      log_below := tailspec_mid_log_rank(ends[step], ends[step + 1], thinning);
    END LOOP;
    above := tailspec_unbounded(t, s.vals[step]);
    below := tailspec_unbounded(t, s.vals[step + 1]);
    EXIT WHEN greatest(abs(above), abs(below)) > 1e290;
    above := above - tailspec_product((target - log_above) / (log_below - log_above), above - below);
    spacing := least(spacing, vals[point] - above);
    EXIT WHEN spacing < 1e-280 OR tailspec_product(spacing, 1e100) < vals[1] - above;
    vals := vals || above;
  END LOOP;
  RETURN CASE WHEN cardinality(vals) > 3 THEN (vals, thinning)::tailspec_grid END;
END $$;

-- ln((1 + τ·upper) / (1 + τ·lower)), with its digits even where the two are close.
CREATE OR REPLACE FUNCTION tailspec_rise(tau float8, spacing float8, upper float8, lower float8) RETURNS float8
IMMUTABLE PARALLEL SAFE
RETURN 2 * asinh(tau * spacing / (2 * sqrt((1 + tau * upper) * (1 + tau * lower))));

-- At the knots, the posterior mean and standard deviation of ln(quantile − origin). A point is a threshold's place in the
-- grid, counted from 0, and τ and σ are in units of the largest excess. Each OFFSET 0 keeps a result from being computed twice.
CREATE OR REPLACE FUNCTION tailspec_posterior(vals float8[], origin float8, OUT means float8[], OUT deviations float8[])
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan SET jit = off AS $$
BEGIN
  WITH thresholds AS MATERIALIZED (
    SELECT point, vals[point + 1] AS u, vals[1] - vals[point + 1] AS unit, ((1 << point) - 1)::float8 AS excesses,
      tailspec_digamma(1 << point) AS log_rank, tailspec_digamma(1 << point) - tailspec_digamma(1) AS span,
      16 + floor(2 * sqrt(1 << point))::int AS node_count
    FROM generate_series(3, cardinality(vals) - 1) point
  ), spacings AS MATERIALIZED (
    SELECT point, below::float8, (1 << (below - 1))::float8 AS size, (vals[below] - vals[below + 1]) / unit AS spacing,
      (vals[below] - u) / unit AS upper, (vals[below + 1] - u) / unit AS lower,
      tailspec_digamma(1 << below) - tailspec_digamma(1 << (below - 1)) AS span
    FROM thresholds, generate_series(1, point) below
  ), nodes AS (
    -- The width is that in ξ which a node stands for, over σ. A power law has none.
    SELECT point, node, tau, (1 + tau) * span * shifted * step AS width
    FROM thresholds, generate_series(0, node_count - 1) node, LATERAL (SELECT ln(10::float8) / (node_count - 1) AS step) a,
      LATERAL (SELECT 0.6 * exp(node * step) AS shifted) b, LATERAL (SELECT exp((shifted - 2) * span) - 1 AS tau OFFSET 0) c
    UNION ALL
    SELECT point, -1, unit / u, NULL FROM thresholds
    WHERE CASE WHEN u > 0 THEN tailspec_ratio(unit, u) > 1e-3 AND tailspec_ratio(unit, u) < 1e100 END
  ), candidates AS MATERIALIZED (
    -- To save time, this drops the tails under which two of the deepest spacings differ by over ten standard errors.
    SELECT nodes.* FROM nodes JOIN spacings a USING (point) JOIN spacings b USING (point)
    WHERE a.below = point AND b.below = point - 2 AND (point < 8 OR 10 * sqrt(1 / a.size + 1 / b.size)
      > abs(ln(tailspec_rise(tau, a.spacing, a.upper, a.lower) / tailspec_rise(tau, b.spacing, b.upper, b.lower))))
  ), fits AS (
    -- Each rise is part of the Jacobian of every value above it.
    SELECT point, min(tau) AS tau, min(width) AS width, sum(size * rise / tau / span) AS total,
      sum((size - 1) * ln(rise / tau / span) - below * rise) AS logs
    FROM (SELECT point, node, tau, width, below, size, span, tailspec_rise(tau, spacing, upper, lower) AS rise
          FROM candidates JOIN spacings USING (point) OFFSET 0) rises
    GROUP BY point, node
  ), weighted AS (
    SELECT point, tau, sigma, logs + saturated - excesses * ln(sigma) - ln(excesses) / 2 + CASE
        WHEN width IS NULL THEN ln(0.03125 / (1 + (4 * tau * sigma) ^ -4))
        ELSE ln(width * sigma) - 1.5 * ln(1 + (tau * sigma / 0.125) ^ 2 / 2) END AS log_weight
    FROM fits JOIN thresholds USING (point)
      JOIN (SELECT point, sum(ln(spacing / span)) AS saturated FROM spacings GROUP BY point) s USING (point),
      LATERAL (SELECT total / excesses AS sigma) m
  ), within_thresholds AS (
    SELECT point, tau, sigma, best, weight, sum(weight) OVER (PARTITION BY point) AS total
    FROM (SELECT *, max(log_weight) OVER (PARTITION BY point) AS best FROM weighted) w,
      LATERAL (SELECT exp(greatest(log_weight - best, -200)) AS weight) e
  ), across_thresholds AS (
    SELECT point, tau, sigma, weight / total * exp(greatest(evidence - max(evidence) OVER (), -200)) AS weight
    FROM within_thresholds, LATERAL (SELECT 0.75 * (best + ln(total) + 3 * point) AS evidence) e
  ), tails AS MATERIALIZED (
    SELECT tau, sigma, weight, log_rank, excesses, ln(unit) AS log_unit, (u - origin) / unit AS base
    FROM (SELECT point, tau, sigma, weight / sum(weight) OVER () AS weight FROM across_thresholds) t
      JOIN thresholds USING (point)
    WHERE weight > 1e-5
  ), quantiles AS (
    -- The quantile and its slope are divided by exp(ξ·variate) where that is above 1. The logarithms are less that of the
    -- grid's first spacings, lest their squares lose digits.
    SELECT knot, weight, log_unit - ln(vals[1] - vals[4]) + greatest(growth, 0) + ln(height) AS log,
      (slope / height) * (slope / height) * (variate * variate / excesses + 1 / (excesses + 1)) AS variance
    FROM (SELECT knot, weight, log_unit, excesses, variate, growth, slope,
            greatest(base * CASE WHEN growth > 0 THEN decay ELSE 1 END + sign(variate) * (1 - decay) / abs(tau),
                     0.3 * slope) AS height
          FROM (SELECT tails.*, knot, variate, growth, exp(-least(abs(growth), 200)) AS decay
                FROM tails, unnest(tailspec_knots()) knot,
                  LATERAL (SELECT log_rank - (1 - knot) * ln(2::float8) AS variate) v,
                  LATERAL (SELECT tau * sigma * variate AS growth) g OFFSET 0) d,
            LATERAL (SELECT sigma * CASE WHEN growth > 0 THEN 1 ELSE decay END AS slope) s OFFSET 0) h OFFSET 0
  )
  SELECT array_agg(mean + ln(vals[1] - vals[4]) ORDER BY knot), array_agg(sqrt(greatest(square - mean * mean, 0)) ORDER BY knot)
  INTO means, deviations
  FROM (SELECT knot, sum(weight * log) / sum(weight) AS mean, sum(weight * (log * log + variance)) / sum(weight) AS square
        FROM quantiles GROUP BY knot) moments;
END $$;

-- Falls from 1 to 0 between two knots, and starts level.
CREATE OR REPLACE FUNCTION tailspec_fading(halvings float8) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN (1 + halvings * ln(2::float8) / 0.5) * exp(-halvings * ln(2::float8) / 0.5);

-- The posterior's quantiles, joined to the empirical ones and passing the largest values where that is plausible; or NULL.
-- The ceiling is the curve of all the rows, for one of the clusters.
CREATE OR REPLACE FUNCTION tailspec_posterior_tail(r tailspec_risk, s tailspec_steps, theta float8, t tailspec_transform,
                                                   ceiling tailspec_curve) RETURNS tailspec_tail
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  knots float8[] := tailspec_knots();
  g tailspec_grid := tailspec_grid_of(s, r.n, theta, t);
  -- The knot of rank 8, 4 or 2.
  takeover int := 1 + 2 * greatest(0, 6 - cardinality(g.vals));
  start float8 := tailspec_value_at(r.h, r.n, tailspec_knot_rank(g.thinning, takeover));
  origin float8;
  means float8[];
  deviations float8[];
  logs float8[] := array_fill(0, ARRAY[26]);
  at int;
  observed float8;
  own float8;
  share float8;
  lost_slope float8;
BEGIN
  FOR point IN REVERSE coalesce(cardinality(g.vals), 0)..least(6, cardinality(g.vals)) LOOP
    origin := CASE WHEN g.vals[point] < tailspec_unbounded(t, start) THEN g.vals[point] ELSE origin END;
  END LOOP;
  IF origin IS NULL THEN
    RETURN NULL;
  END IF;
  SELECT * INTO means, deviations FROM tailspec_posterior(g.vals, origin);
  logs[takeover] := ln(tailspec_unbounded(t, start) - origin);
  FOR i IN takeover + 1..26 LOOP
    logs[i] := greatest(means[i] + (logs[takeover] - means[takeover]) * tailspec_fading(knots[i] - knots[takeover]),
                        logs[i - 1] + 0.5 * greatest(0, means[i] - means[i - 1]));
  END LOOP;
  -- The second largest value is not passed before knot 3, and the largest is reached between the knots 8 and 13.
  FOREACH at IN ARRAY '{3, 8}'::int[] LOOP
    observed := ln(tailspec_unbounded(t, tailspec_value_at(r.h, r.n, (at = 3)::int / g.thinning)) - origin);
    own := logs[at];
    CONTINUE WHEN at <= takeover OR own <= observed;
    share := (observed - logs[takeover]) / (own - logs[takeover]);
    lost_slope := (1 - share) * (own - logs[at - 1]) / (knots[at] - knots[at - 1]);
    FOR i IN takeover + 1..26 LOOP
      logs[i] := CASE WHEN i <= at THEN logs[takeover] + share * (logs[i] - logs[takeover])
        ELSE greatest(logs[i - 1], logs[i] - (own - observed) * tailspec_fading(knots[i] - knots[at])
          - lost_slope * (knots[i] - knots[at]) * exp((knots[at] - knots[i]) * ln(2::float8) / 0.5)) END;
    END LOOP;
  END LOOP;
  own := logs[13];
  FOR i IN 8..26 LOOP
    EXIT WHEN own >= observed;
    share := (i - 7) / 6::float8;
    logs[i] := CASE WHEN i < 13 THEN logs[i] + (observed - own) * share * share * (3 - 2 * share)
      ELSE greatest(logs[i], observed) + tailspec_log1p(
        exp(-least(abs(logs[i] - observed), 200)) - exp(-least(greatest(logs[i], observed) - own, 200))) END;
  END LOOP;
  FOR i IN takeover..26 LOOP
    logs[i] := least(logs[i], CASE WHEN i >= ceiling.takeover_knot THEN tailspec_log_sum(
      ceiling.logs[i], CASE WHEN ceiling.origin > origin THEN ln(ceiling.origin - origin) END) END);
    deviations[i] := r.critical * sqrt(deviations[i] ^ 2 + (0.055 * g.thinning * (3 + knots[i]) * ln(2::float8)) ^ 2);
  END LOOP;
  RETURN ((start, origin, logs, takeover, takeover + 1, g.thinning, t)::tailspec_curve, deviations, deviations);
END $$;
