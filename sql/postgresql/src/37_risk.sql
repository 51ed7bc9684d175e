-- Fits the model of the risk measures, as io.tailspec.risk.TailRisk does. Only what an answer needs is fitted: θ and the
-- tail of the clusters for return levels and limits, and the curves of the limits for those.

CREATE OR REPLACE FUNCTION tailspec_thetas(l tailspec_limit) RETURNS float8[] IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN l.weights IS NOT NULL
            THEN ARRAY[tailspec_theta(l, 0.25), tailspec_theta(l, 0.5), tailspec_theta(l, 0.75)] END;

-- Sorted rows have lost the order that a return level depends on, and have no θ.
CREATE OR REPLACE FUNCTION tailspec_default_thetas(sample tailspec_sample, h tailspec_histogram) RETURNS float8[]
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  s tailspec_spectrum := tailspec_spectrum_of(sample.blocks);
  thetas float8[];
BEGIN
  IF s.n < 32 OR NOT tailspec_is_ordered(sample.blocks) THEN
    RETURN '{1, 1, 1}';
  ELSIF s.trend IN (1, 2) OR tailspec_is_nearly_sorted(s, (h.positive).top) THEN
    RETURN NULL;
  END IF;
  thetas := coalesce(tailspec_thetas(tailspec_theta_limit(sample.blocks, h, true)), '{0.25, 1, 1}');
  FOR i IN 1..3 LOOP
    thetas[i] := greatest(thetas[i], 24 / s.n::float8);
  END LOOP;
  RETURN thetas;
END $$;

CREATE OR REPLACE FUNCTION tailspec_fit_default(r tailspec_risk, sample tailspec_sample, t tailspec_transform,
                                                with_theta boolean, with_limits boolean, least_exceedance float8)
RETURNS tailspec_risk LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  steps tailspec_steps;
  tail tailspec_tail;
  thinning float8;
  thinned tailspec_tail;
BEGIN
  IF NOT with_theta AND least_exceedance * (r.n - 1) >= 8 THEN
    RETURN r;
  ELSIF with_theta OR tailspec_maximum_ties(r.h) >= 4 THEN
    r.thetas := tailspec_default_thetas(sample, r.h);
  END IF;
  IF r.empirical AND NOT with_limits THEN
    r.capped := false;
    RETURN r;
  END IF;
  thinning := least(1, r.thetas[3], 4 / 3::float8 * r.thetas[2]);
  IF with_limits AND tailspec_binomial_limit(r, least_exceedance, r.critical) * (r.n - 1) * thinning >= 8 THEN
    RETURN r;
  END IF;
  steps := tailspec_steps_of(r.h, floor(tailspec_rows_read(r.n, thinning))::bigint);
  r.capped := r.capped OR tailspec_is_cap(steps, coalesce(r.thetas[2], 1));
  IF r.capped THEN
    RETURN r;
  END IF;
  tail := tailspec_posterior_tail(r, steps, 1, t, NULL);
  r.of_rows := tail.curve;
  IF with_theta AND thinning < 1 THEN
    thinned := tailspec_posterior_tail(r, steps, thinning, t, tail.curve);
    tail := CASE WHEN thinned.above IS NULL THEN tail ELSE thinned END;
  END IF;
  r.of_clusters := tail.curve;
  RETURN CASE WHEN with_limits AND tail.above IS NOT NULL THEN tailspec_with_limits(r, tail) ELSE r END;
END $$;

CREATE OR REPLACE FUNCTION tailspec_fit_power(r tailspec_risk, sample tailspec_sample, request tailspec_request,
                                              with_limits boolean) RETURNS tailspec_risk
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  f tailspec_fit := tailspec_fit_sample(sample, request);
  anchor int := least(16, floor(sqrt(tailspec_rows((r.h).positive))));
  top float8[] := (r.h).positive.top[:17];
  halvings float8;
  height float8;
  variance float8;
  logs float8[];
  below float8[];
  above float8[];
BEGIN
  r.thetas := tailspec_thetas(tailspec_theta_limit(sample.blocks, r.h));
  r.capped := r.capped OR (f.status = 'flat' AND tailspec_maximum_ties(r.h) > 1);
  IF f.alpha IS NULL OR r.capped OR anchor < 2 THEN
    RETURN r;
  END IF;
  variance := (r.critical / f.alpha) ^ 2 / (coalesce(r.thetas[2], 1) * anchor);
  FOREACH halvings IN ARRAY tailspec_knots() LOOP
    height := (halvings - 1) * ln(2::float8);
    logs := logs || greatest(ln(top[3]), ln(top[anchor + 1]) + ln(anchor) / f.alpha) + height / f.alpha;
    below := below || sqrt(variance + ((1 / f.high - 1 / f.alpha) * (height + ln(anchor))) ^ 2);
    above := above || sqrt(variance + ((1 / f.low - 1 / f.alpha) * (height + ln(anchor))) ^ 2);
  END LOOP;
  r.of_rows := (top[3], 0, logs, 5, 7, 1, (r.bound, NULL)::tailspec_transform)::tailspec_curve;
  r.of_clusters := r.of_rows;
  RETURN CASE WHEN with_limits THEN tailspec_with_limits(r, (r.of_rows, below, above)::tailspec_tail) ELSE r END;
END $$;

-- No tail is fitted if only quantiles are wanted, down to an exceedance probability that lies well inside the data.
CREATE OR REPLACE FUNCTION tailspec_risk_of(caller text, sample tailspec_sample, q tailspec_question, with_theta boolean,
                                            with_limits boolean, least_exceedance float8 DEFAULT 0)
RETURNS tailspec_risk LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  r tailspec_risk;
  maximum float8;
BEGIN
  r.n := (sample.blocks).n;
  r.h := tailspec_distribution(sample);
  r.edges := sample.edges;
  r.empirical := q.empirical;
  r.floored := CASE WHEN (q.alpha).method IS NOT NULL THEN true END;
  r.bound := q.bound;
  r.critical := tailspec_critical(q.level);
  maximum := CASE WHEN q.bound < 'Infinity' THEN tailspec_value_at(r.h, r.n, 0) END;
  IF maximum > q.bound THEN
    PERFORM tailspec_refuse(caller, 'bound must be at least the largest value, but a row passes it. For a lower bound, '
      'negate the values and the bound');
  END IF;
  r.capped := (maximum = q.bound) IS TRUE;
  RETURN CASE WHEN (q.alpha).method IS NOT NULL THEN tailspec_fit_power(r, sample, q.alpha, with_limits)
    ELSE tailspec_fit_default(r, sample, (q.bound, CASE WHEN maximum < q.bound THEN least(0, maximum) END)::tailspec_transform,
                              with_theta OR with_limits, with_limits, least_exceedance) END;
END $$;

-- Whether a probability is less than half a row from the smallest value, and that is no lower bound.
CREATE OR REPLACE FUNCTION tailspec_is_below_data(r tailspec_risk, p float8) RETURNS boolean IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN r.floored OR NOT tailspec_is_beyond(r, p) THEN false
            ELSE (tailspec_value_at(r.h, r.n, r.n - 1) = tailspec_value_at(r.h, r.n, r.n - 4)) IS NOT TRUE END;

-- The estimate of the model that was asked for.
CREATE OR REPLACE FUNCTION tailspec_estimate(r tailspec_risk, c tailspec_curve, exceedance float8) RETURNS float8
IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN r.empirical THEN tailspec_observed(r, exceedance) ELSE tailspec_quantile(r, c, exceedance) END;

-- The estimate if it is finite, or a limit, which never passes it. Neither passes the bound.
CREATE OR REPLACE FUNCTION tailspec_on_side(r tailspec_risk, estimate float8, own float8, side int) RETURNS float8
IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN estimate IS NULL OR abs(estimate) = 'Infinity' THEN NULL WHEN side = 0 THEN least(estimate, r.bound)
            WHEN own IS NULL THEN NULL
            WHEN side < 0 THEN least(estimate, own, r.bound) ELSE least(greatest(estimate, own), r.bound) END;

-- The first of m rows is a fresh draw, and each later one is with probability θ.
CREATE OR REPLACE FUNCTION tailspec_return_exceedance(m float8, theta float8) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN -tailspec_expm1(-1 / (1 + theta * (m - 1)));

CREATE OR REPLACE FUNCTION tailspec_return_level(r tailspec_risk, m float8, side int) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  own float8 := tailspec_return_exceedance(m, r.thetas[2]);
  estimate float8 := tailspec_estimate(r, r.of_clusters, own);
  takeover float8 := tailspec_takeover(r.of_clusters);
BEGIN
  IF side = 0 OR estimate IS NULL THEN
    RETURN tailspec_on_side(r, estimate, NULL, 0);
  END IF;
  -- θ's error fades where the fitted tail takes over: the largest clusters are counted.
  RETURN tailspec_on_side(r, estimate, tailspec_quantile_limit(r, own + (tailspec_return_exceedance(m, r.thetas[2 + side]) - own)
    * CASE takeover WHEN 0 THEN 1 ELSE greatest(0, 1 - takeover / (own * (r.n - 1))) END, side), side);
END $$;
