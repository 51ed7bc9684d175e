-- Quantiles, their inverses and their intervals, by exceedance probability, as in docs/levels.md. A side is −1 for an
-- interval's lower limit, 0 for the estimate and 1 for the upper limit. Without a curve, the quantiles end with the data.

CREATE OR REPLACE FUNCTION tailspec_is_beyond(r tailspec_risk, exceedance float8) RETURNS boolean IMMUTABLE PARALLEL SAFE
RETURN exceedance * r.n < 0.5;

CREATE OR REPLACE FUNCTION tailspec_exceedance_at(r tailspec_risk, rank float8) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN rank IS NOT NULL THEN least(1, tailspec_product(rank, 1::float8 / greatest(1, r.n - 1))) END;

CREATE OR REPLACE FUNCTION tailspec_quantile(r tailspec_risk, c tailspec_curve, exceedance float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  rank float8 := exceedance * (r.n - 1);
BEGIN
  IF rank < tailspec_takeover(c) AND r.n > 0 THEN
    RETURN tailspec_curve_value(c, rank);
  END IF;
  RETURN CASE WHEN r.capped OR NOT tailspec_is_beyond(r, exceedance) THEN tailspec_value_at(r.h, r.n, rank) END;
END $$;

-- The rows' own quantile.
CREATE OR REPLACE FUNCTION tailspec_observed(r tailspec_risk, exceedance float8) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN NOT tailspec_is_beyond(r, exceedance) THEN tailspec_value_at(r.h, r.n, exceedance * (r.n - 1)) END;

-- The mean of the largest rows, of which the last may count in part.
CREATE OR REPLACE FUNCTION tailspec_observed_shortfall(r tailspec_risk, exceedance float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  size float8 := exceedance * r.n;
  whole bigint := least(floor(size), r.n - 1);
BEGIN
  IF tailspec_is_beyond(r, exceedance) OR tailspec_value_at(r.h, r.n, whole) IS NULL THEN
    RETURN NULL;
  END IF;
  RETURN least(tailspec_value_at(r.h, r.n, 0), tailspec_product(tailspec_sum(r.h, r.n, 0, whole, 0.5 / size)
    + tailspec_product(tailspec_value_at(r.h, r.n, whole), (size - whole) / size / 2), 2));
END $$;

CREATE OR REPLACE FUNCTION tailspec_shortfall(r tailspec_risk, exceedance float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  rank float8 := exceedance * (r.n - 1);
  top bigint := tailspec_takeover(r.of_rows);
BEGIN
  IF r.empirical THEN
    RETURN tailspec_observed_shortfall(r, exceedance);
  ELSIF tailspec_quantile(r, r.of_rows, exceedance) IS NULL THEN
    RETURN NULL;
  ELSIF (r.of_rows).start IS NULL THEN
    RETURN CASE WHEN r.capped THEN tailspec_product(tailspec_half_mean(r.h, r.n, 0, rank), 2) END;
  ELSIF rank <= top THEN
    RETURN tailspec_curve_mean(r.of_rows, rank);
  END IF;
  RETURN tailspec_plus(tailspec_product(tailspec_curve_mean(r.of_rows, top), top / rank),
                       tailspec_product(tailspec_product(tailspec_half_mean(r.h, r.n, top, rank), 1 - top / rank), 2));
END $$;

CREATE OR REPLACE FUNCTION tailspec_rows_above(r tailspec_risk, x float8) RETURNS bigint
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  low bigint := 0;
  high bigint := r.n;
BEGIN
  WHILE low < high LOOP
    IF tailspec_value_at(r.h, r.n, (low + high) / 2) > x THEN
      low := (low + high) / 2 + 1;
    ELSE
      high := (low + high) / 2;
    END IF;
  END LOOP;
  RETURN low;
END $$;

-- The inverse of tailspec_quantile. Rows that equal x do not exceed it.
CREATE OR REPLACE FUNCTION tailspec_exceedance(r tailspec_risk, c tailspec_curve, x float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  above bigint;
  upper float8;
  lower float8;
  exceedance float8;
BEGIN
  IF x >= c.start THEN
    RETURN tailspec_exceedance_at(r, tailspec_curve_rank(c, x));
  END IF;
  above := tailspec_rows_above(r, x);
  upper := tailspec_value_at(r.h, r.n, above - 1);
  IF ((r.h).positive.keys || (r.h).negative.keys) <> '{}' AND tailspec_is_rounded(x, upper)
     AND upper = tailspec_value_at(r.h, r.n, above - 2) THEN
    x := upper;
    above := tailspec_rows_above(r, x);
    upper := tailspec_value_at(r.h, r.n, above - 1);
  END IF;
  lower := tailspec_value_at(r.h, r.n, above);
  IF above = r.n THEN
    RETURN CASE WHEN r.n > 0 THEN 1 END;
  ELSIF lower IS NULL THEN
    RETURN CASE WHEN x >= 0 THEN tailspec_exceedance_at(r, above) END;
  END IF;
  exceedance := tailspec_exceedance_at(r, CASE above WHEN 0 THEN 0 ELSE
    above - tailspec_ratio(tailspec_half(x) - tailspec_half(lower), tailspec_half(upper) - tailspec_half(lower)) END);
  RETURN CASE WHEN r.capped OR NOT tailspec_is_beyond(r, exceedance) THEN exceedance END;
END $$;

-- A binomial confidence limit for an exceedance probability, the smaller for z > 0.
CREATE OR REPLACE FUNCTION tailspec_binomial_limit(r tailspec_risk, exceedance float8, z float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  theta float8 := coalesce(r.thetas[2], 1);
  step float8 := z * sqrt((1 + 2 * (1 - theta) / theta * (1 + 2 * sqrt(least(exceedance, 0.5)))) / greatest(1, r.n)) / 2;
  angle float8 := asin(sqrt(exceedance));
BEGIN
  RETURN sin(CASE WHEN 2 * step > angle THEN angle * angle / (4 * step) ELSE least(angle - step, pi() / 2) END) ^ 2;
END $$;

-- The quantile at such a limit.
CREATE OR REPLACE FUNCTION tailspec_observed_limit(r tailspec_risk, exceedance float8, z float8) RETURNS float8
IMMUTABLE PARALLEL SAFE
RETURN tailspec_quantile(r, r.of_clusters, tailspec_binomial_limit(r, exceedance, z));

-- The least or greatest value that the histogram allows at a rank.
CREATE OR REPLACE FUNCTION tailspec_coarse_limit(r tailspec_risk, rank float8, side int) RETURNS float8
IMMUTABLE PARALLEL SAFE
RETURN coalesce((tailspec_bucket_at(r.h, r.n, (CASE WHEN side < 0 THEN ceil(rank) ELSE floor(rank) END)::bigint, side)).edge,
                tailspec_value_at(r.h, r.n, rank));

CREATE OR REPLACE FUNCTION tailspec_quantile_limit_of_rows(r tailspec_risk, exceedance float8, side int) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  rank float8 := exceedance * (r.n - 1);
  own float8;
BEGIN
  IF rank < tailspec_takeover(r.of_clusters) THEN
    RETURN CASE WHEN (r.high).start IS NOT NULL THEN tailspec_curve_value(CASE side WHEN 1 THEN r.high ELSE r.low END, rank) END;
  END IF;
  own := tailspec_observed_limit(r, exceedance, side * r.critical);
  RETURN CASE WHEN own IS NULL THEN CASE side WHEN 1 THEN 'Infinity'::float8 END
              WHEN side < 0 THEN least(own, tailspec_coarse_limit(r, rank, side))
              ELSE greatest(own, tailspec_coarse_limit(r, rank, side)) END;
END $$;

CREATE OR REPLACE FUNCTION tailspec_shortfall_limit_of_rows(r tailspec_risk, exceedance float8, side int) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  rank float8 := exceedance * (r.n - 1);
  top float8 := least(rank, greatest(tailspec_takeover(r.of_clusters), 2));
  mean float8 := CASE
    WHEN (r.high).start IS NOT NULL THEN tailspec_curve_mean(CASE side WHEN 1 THEN r.high ELSE r.low END, top)
    WHEN (r.of_clusters).start IS NOT NULL THEN NULL
    WHEN side < 0 THEN tailspec_shortfall(r, tailspec_binomial_limit(r, tailspec_exceedance_at(r, top), -r.critical))
    ELSE coalesce(tailspec_quantile(r, NULL, 0), 'Infinity') END;
  step float8;
  share float8;
  bucket record;
BEGIN
  IF rank <= top OR mean = 'Infinity' THEN
    RETURN mean;
  END IF;
  step := ln(rank / top) / 8;
  mean := tailspec_product(tailspec_plus(mean, -tailspec_shortfall(r, tailspec_exceedance_at(r, top))), top / rank);
  FOR node IN 0..7 LOOP
    share := exp(-step * (node + 0.5));
    mean := tailspec_plus(mean, tailspec_product(
      tailspec_plus(tailspec_observed_limit(r, exceedance * share, side * 0.85 * r.critical),
                    -tailspec_quantile(r, r.of_clusters, exceedance * share)), step * share));
  END LOOP;
  -- The buckets above the rank's own have known means.
  bucket := tailspec_bucket_at(r.h, r.n, floor(rank)::bigint, side);
  RETURN tailspec_plus(tailspec_plus(tailspec_shortfall(r, exceedance), mean), coalesce(
    tailspec_product(tailspec_plus(bucket.edge, -tailspec_value_at(r.h, r.n, rank)), 1 - bucket.first_rank / rank), 0));
END $$;

-- A limit, moved in the proportion that one value is to another.
CREATE OR REPLACE FUNCTION tailspec_moved(own float8, source float8, target float8) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN abs(target) = 'Infinity' THEN target WHEN abs(own) = 'Infinity' THEN own
            WHEN own > 0 AND source > 0 AND target > 0 THEN tailspec_product(own, tailspec_ratio(target, source))
            ELSE tailspec_plus(own, tailspec_plus(target, -source)) END;

CREATE OR REPLACE FUNCTION tailspec_side_edges(r tailspec_risk, side int) RETURNS tailspec_edges IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN side < 0 THEN (r.edges).lower ELSE (r.edges).upper END;

-- The edge on one side of the bucket that a rank was interpolated in; NULL if the rows were not.
CREATE OR REPLACE FUNCTION tailspec_edge_limit(r tailspec_risk, rank float8, side int) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN tailspec_edge_at(tailspec_side_edges(r, side), CASE WHEN side < 0 THEN ceil(rank) ELSE floor(rank) END);

-- For interpolated rows a limit becomes the edge of its bucket, or beyond the data moves as the largest row would.
CREATE OR REPLACE FUNCTION tailspec_quantile_limit(r tailspec_risk, exceedance float8, side int) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  own float8 := tailspec_quantile_limit_of_rows(r, exceedance, side);
  rank float8;
  edge float8;
BEGIN
  IF own IS NULL OR (r.edges).upper.ends IS NULL THEN
    RETURN own;
  END IF;
  rank := tailspec_binomial_limit(r, exceedance, side * r.critical) * (r.n - 1);
  edge := tailspec_edge_limit(r, rank, side);
  IF rank < (CASE WHEN side < 0 THEN 8 ELSE 1 END) THEN
    edge := greatest(edge, tailspec_moved(own, tailspec_value_at(r.h, r.n, 0), tailspec_edge_limit(r, 0, side)));
  END IF;
  RETURN side * greatest(side * own, side * edge);
END $$;

CREATE OR REPLACE FUNCTION tailspec_shortfall_limit(r tailspec_risk, exceedance float8, side int) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  own float8 := tailspec_shortfall_limit_of_rows(r, exceedance, side);
  e tailspec_edges;
  share float8 := greatest(exceedance, 1 / r.n::float8);
  mean float8 := 0;
BEGIN
  IF own IS NULL OR (r.edges).upper.ends IS NULL THEN
    RETURN own;
  END IF;
  e := tailspec_side_edges(r, side);
  FOR i IN 1..cardinality(e.ends) LOOP
    EXIT WHEN e.ends[i - 1] >= share * r.n;
    mean := tailspec_plus(mean, tailspec_product(
      -e.negated[i], (least(e.ends[i], share * r.n) - coalesce(e.ends[i - 1], 0)) / (share * r.n)));
  END LOOP;
  mean := tailspec_moved(own, tailspec_observed_shortfall(r, share), mean);
  RETURN CASE WHEN side < 0 THEN least(own, greatest(mean, tailspec_quantile_limit(r, exceedance, -1)))
              ELSE greatest(own, mean) END;
END $$;

-- Adds the curves of the limits. Both start at the binomial limits, and the upper never falls under the order statistic of its own.
-- From rank 2 the lower rises no faster than the upper, in the logarithm of the height above the median.
CREATE OR REPLACE FUNCTION tailspec_with_limits(r tailspec_risk, tail tailspec_tail) RETURNS tailspec_risk
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  c tailspec_curve := tail.curve;
  takeover float8 := tailspec_takeover(c);
  own float8 := tailspec_quantile(r, c, tailspec_binomial_limit(r, tailspec_exceedance_at(r, takeover), -r.critical));
  start float8 := least(own, tailspec_coarse_limit(r, takeover, -1));
  lowest float8 := tailspec_unbounded(c.transform, start);
  maximum float8 := tailspec_value_at(r.h, r.n, 0);
  median float8 := tailspec_quantile(r, c, 0.5);
  first float8 := tailspec_unbounded(c.transform, c.start);
  base float8 := least(c.origin, tailspec_plus(lowest, tailspec_product(lowest, 0.015625) - tailspec_product(first, 0.015625)));
  shift float8;
  high_start float8;
  low float8[];
  high float8[];
BEGIN
  IF median < tailspec_bounded(c.transform, base) THEN
    base := greatest(tailspec_unbounded(c.transform, median),
                     tailspec_plus(base, tailspec_product(tailspec_plus(first, -base), -1024)));
  END IF;
  IF own IS NULL OR tailspec_plus(tailspec_unbounded(c.transform, maximum), -base) = 'Infinity' THEN
    RETURN r;
  END IF;
  shift := CASE WHEN c.origin > base THEN ln(tailspec_plus(c.origin, -base)) END;
  low[c.takeover_knot] := ln(greatest(tailspec_plus(lowest, -base), 5e-324));
  high_start := greatest(tailspec_observed_limit(r, tailspec_exceedance_at(r, takeover), r.critical),
                         tailspec_coarse_limit(r, takeover, 1));
  FOR i IN c.takeover_knot..26 LOOP
    own := CASE WHEN i = c.takeover_knot THEN high_start WHEN i >= 5 THEN maximum
      ELSE tailspec_value_at(r.h, r.n, (r.n - 1)
        * tailspec_binomial_limit(r, tailspec_exceedance_at(r, tailspec_knot_rank(c.thinning, i)), r.critical)) END;
    high[i] := greatest(high[i - 1], tailspec_log_sum(c.logs[i] + tail.above[i], shift),
                        ln(least(tailspec_plus(tailspec_unbounded(c.transform, own), -base), 1.7976931348623157e308)));
    CONTINUE WHEN i = c.takeover_knot;
    low[i] := greatest(low[i - 1], least(tailspec_log_sum(c.logs[i] - tail.below[i], shift),
                                         CASE WHEN i > 5 THEN low[i - 1] + high[i] - high[i - 1] END));
  END LOOP;
  r.low := (start, base, low, c.takeover_knot, c.takeover_knot + 1, c.thinning, c.transform)::tailspec_curve;
  r.high := (high_start, base, high, c.takeover_knot, c.takeover_knot + 1, c.thinning, c.transform)::tailspec_curve;
  RETURN r;
END $$;
