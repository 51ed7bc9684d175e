-- The functions of the risk measures.

-- The α of a question is NULL for the default model. Its points are the list in the function's own option.
CREATE OR REPLACE FUNCTION tailspec_question_of(caller text, options text, own text[] DEFAULT '{}')
RETURNS tailspec_question LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  common text[] := '{model, level, per_year, bound}'::text[] || own;
  given jsonb := tailspec_options(caller, options);
  model text := coalesce(tailspec_choice(caller, given, 'model', '{auto, empirical, power, gpd, gev, gumbel}'),
                         CASE WHEN jsonb_exists_any(given, '{method, j1, j2}') THEN 'power' ELSE 'auto' END);
  q tailspec_question;
  key text;
  number numeric;
BEGIN
  IF model IN ('gpd', 'gev', 'gumbel') THEN
    PERFORM tailspec_needs_java(caller, 'model=' || model);
  ELSIF jsonb_exists_any(given, '{fit, y, at}') THEN
    PERFORM tailspec_needs_java(caller, 'a GPD or GEV, which the options fit, y and at are for,');
  ELSIF model IN ('auto', 'empirical') THEN
    FOREACH key IN ARRAY '{method, j1, j2, threshold, quantile, r, block}'::text[] LOOP
      CONTINUE WHEN given -> key IS NULL;
      PERFORM tailspec_refuse(caller, format('option ''%s'' is valid only with model=%s', key,
        CASE WHEN key IN ('method', 'j1', 'j2') THEN 'power' WHEN key = 'block' THEN 'gev' ELSE 'gpd' END));
    END LOOP;
    PERFORM tailspec_allow_only(caller, given, common, 'The');
  ELSE
    q.alpha := tailspec_request_from(caller, given - array_remove(common, 'level'));
  END IF;
  q.empirical := model = 'empirical';
  q.level := coalesce(tailspec_probability(caller, given, 'level'), 0.95);
  number := tailspec_number(caller, given, 'bound', 'a number');
  IF abs(number) > 1e100 THEN
    PERFORM tailspec_refuse(caller, 'bound must be from -1e100 to 1e100');
  END IF;
  q.bound := coalesce(round(number, 320)::float8, 'Infinity');
  number := tailspec_number(caller, given, 'per_year', 'a number');
  IF number NOT BETWEEN 1e-6 AND 1e18 THEN
    PERFORM tailspec_refuse(caller, 'per_year is the number of rows in a year, and must be from 1e-6 to 1e18');
  END IF;
  q.per_year := number;
  q.points := tailspec_numbers(caller, given, own[1]);
  RETURN q;
END $$;

-- A period in rows.
CREATE OR REPLACE FUNCTION tailspec_period_rows(caller text, q tailspec_question, period float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  m float8 := tailspec_product(period, coalesce(q.per_year, 1));
BEGIN
  IF NOT (m >= 1 AND m <= 1e18) THEN
    PERFORM tailspec_refuse(caller, CASE WHEN q.per_year IS NULL THEN 'm must be from 1 to 1e18 rows, but is ' || period
                                         ELSE 'a period in years, times per_year, must be from 1 to 1e18 rows' END);
  END IF;
  RETURN m;
END $$;

CREATE OR REPLACE FUNCTION tailspec_check_probability(caller text, p float8) RETURNS void
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
  IF NOT (p > 0 AND p < 1) THEN
    PERFORM tailspec_refuse(caller, 'p must be between 0 and 1, such as 0.999, but is ' || p);
  END IF;
END $$;

CREATE OR REPLACE FUNCTION tailspec_quantile_on(r tailspec_risk, p float8, side int) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  estimate float8 := CASE WHEN NOT tailspec_is_below_data(r, p) THEN tailspec_estimate(r, r.of_rows, 1 - p) END;
  own float8;
BEGIN
  IF side = 0 OR estimate IS NULL THEN
    RETURN tailspec_on_side(r, estimate, NULL, 0);
  ELSIF side < 0 AND tailspec_is_below_data(r, 1 - tailspec_binomial_limit(r, 1 - p, -r.critical)) THEN
    RETURN tailspec_on_side(r, estimate, '-Infinity', side);
  END IF;
  own := tailspec_quantile_limit(r, 1 - p, side);
  -- Where the fitted tail holds, there may still be rows, whose own quantile belongs inside.
  IF own IS NOT NULL AND NOT tailspec_is_beyond(r, 1 - p) THEN
    own := side * greatest(side * own, side * tailspec_coarse_limit(r, (1 - p) * (r.n - 1), side));
  END IF;
  RETURN tailspec_on_side(r, estimate, own, side);
END $$;

CREATE OR REPLACE FUNCTION tailspec_shortfall_on(r tailspec_risk, p float8, estimate float8, side int) RETURNS float8
IMMUTABLE PARALLEL SAFE
RETURN tailspec_on_side(
  r, estimate, CASE WHEN side <> 0 AND estimate < 'Infinity' THEN tailspec_shortfall_limit(r, 1 - p, side) END, side);

CREATE OR REPLACE FUNCTION tailspec_quantile_answer(caller text, s bytea, p float8, options text, side int)
RETURNS float8 LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  q tailspec_question := tailspec_question_of(caller, options);
BEGIN
  PERFORM tailspec_check_probability(caller, p);
  RETURN tailspec_quantile_on(tailspec_risk_of(caller, tailspec_read(caller, s), q, false, side <> 0, 1 - p), p, side);
END $$;

CREATE OR REPLACE FUNCTION tailspec_shortfall_answer(caller text, s bytea, p float8, options text, side int)
RETURNS float8 LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  q tailspec_question := tailspec_question_of(caller, options);
  r tailspec_risk;
BEGIN
  PERFORM tailspec_check_probability(caller, p);
  r := tailspec_risk_of(caller, tailspec_read(caller, s), q, false, side <> 0);
  RETURN tailspec_shortfall_on(r, p, tailspec_shortfall(r, 1 - p), side);
END $$;

CREATE OR REPLACE FUNCTION tailspec_return_level_answer(caller text, s bytea, m float8, options text, side int)
RETURNS float8 LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  q tailspec_question := tailspec_question_of(caller, options);
  r tailspec_risk := tailspec_risk_of(caller, tailspec_read(caller, s), q, true, side <> 0);
BEGIN
  m := tailspec_period_rows(caller, q, m);
  RETURN tailspec_return_level(r, m, side);
END $$;

CREATE OR REPLACE FUNCTION tailspec_risk_for(caller text, s bytea, x float8, q tailspec_question, with_theta boolean,
                                             with_limits boolean DEFAULT false)
RETURNS tailspec_risk LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
  IF abs(x) >= 'Infinity' THEN
    PERFORM tailspec_refuse(caller, 'x must be a finite number, but is ' || x);
  END IF;
  RETURN tailspec_risk_of(caller, tailspec_read(caller, s), q, with_theta, with_limits);
END $$;

-- The exceedance probability at which that limit of the quantile passes x, by bisection over its logit. Where buckets show
-- that many rows exceed x, the binomial limit of their count.
CREATE OR REPLACE FUNCTION tailspec_probability_limit(caller text, s bytea, x float8, options text, side int) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  r tailspec_risk := tailspec_risk_for(caller, s, x, tailspec_question_of(caller, options), true, true);
  estimate float8 := tailspec_exceedance(r, r.of_rows, x);
  above float8 := -32;
  below float8 := 32;
  is_bounded boolean := false;
  logit float8;
  own float8;
BEGIN
  IF estimate IS NULL THEN
    RETURN NULL;
  ELSIF tailspec_rows_exceeding(r.edges, x, -1) >= 8 THEN
    own := tailspec_binomial_limit(
      r, tailspec_rows_exceeding(r.edges, x, side) / tailspec_all_rows(r.edges), -side * r.critical);
  ELSE
    FOR step IN 1..26 LOOP
      logit := above / 2 + below / 2;
      own := tailspec_quantile_on(r, 1 / (1 + exp(logit)), side);
      IF coalesce(own > x, logit < 0) THEN
        above := logit;
      ELSE
        below := logit;
      END IF;
      is_bounded := CASE WHEN (above = logit) = (side < 0) THEN own IS NOT NULL ELSE is_bounded END;
    END LOOP;
    own := CASE WHEN NOT is_bounded OR above = -32 THEN (NOT is_bounded AND side > 0)::int WHEN below = 32 THEN 1
                ELSE 1 / (1 + exp(-CASE WHEN side < 0 THEN above ELSE below END)) END;
  END IF;
  RETURN side * greatest(side * estimate, side * own);
END $$;

CREATE OR REPLACE FUNCTION tail_quantile(s bytea, p float8, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN tailspec_quantile_answer('tail_quantile', s, p, options, 0);
END $$;

CREATE OR REPLACE FUNCTION tail_quantile_low(s bytea, p float8, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN tailspec_quantile_answer('tail_quantile_low', s, p, options, -1);
END $$;

CREATE OR REPLACE FUNCTION tail_quantile_high(s bytea, p float8, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN tailspec_quantile_answer('tail_quantile_high', s, p, options, 1);
END $$;

CREATE OR REPLACE FUNCTION tail_shortfall(s bytea, p float8, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN tailspec_shortfall_answer('tail_shortfall', s, p, options, 0);
END $$;

CREATE OR REPLACE FUNCTION tail_shortfall_low(s bytea, p float8, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN tailspec_shortfall_answer('tail_shortfall_low', s, p, options, -1);
END $$;

CREATE OR REPLACE FUNCTION tail_shortfall_high(s bytea, p float8, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN tailspec_shortfall_answer('tail_shortfall_high', s, p, options, 1);
END $$;

CREATE OR REPLACE FUNCTION tail_return_level(s bytea, m float8, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN tailspec_return_level_answer('tail_return_level', s, m, options, 0);
END $$;

CREATE OR REPLACE FUNCTION tail_return_level_low(s bytea, m float8, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN tailspec_return_level_answer('tail_return_level_low', s, m, options, -1);
END $$;

CREATE OR REPLACE FUNCTION tail_return_level_high(s bytea, m float8, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN tailspec_return_level_answer('tail_return_level_high', s, m, options, 1);
END $$;

CREATE OR REPLACE FUNCTION tail_probability(s bytea, x float8, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
DECLARE
  r tailspec_risk;
BEGIN
  r := tailspec_risk_for('tail_probability', s, x, tailspec_question_of('tail_probability', options), false);
  RETURN tailspec_exceedance(r, r.of_rows, x);
END $$;

CREATE OR REPLACE FUNCTION tail_probability_low(s bytea, x float8, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN tailspec_probability_limit('tail_probability_low', s, x, options, -1);
END $$;

CREATE OR REPLACE FUNCTION tail_probability_high(s bytea, x float8, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN tailspec_probability_limit('tail_probability_high', s, x, options, 1);
END $$;

CREATE OR REPLACE FUNCTION tail_return_period(s bytea, x float8, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
DECLARE
  q tailspec_question := tailspec_question_of('tail_return_period', options);
  r tailspec_risk := tailspec_risk_for('tail_return_period', s, x, q, true);
  exceedance float8 := tailspec_exceedance(r, r.of_clusters, x);
  draws float8 := CASE WHEN exceedance < 1e-308 THEN 'Infinity' WHEN exceedance = 1 THEN 0 ELSE -1 / tailspec_log1p(-exceedance) END;
BEGIN
  RETURN CASE WHEN exceedance + r.thetas[2] IS NOT NULL THEN tailspec_product(
    greatest(1, 1 + tailspec_product(draws - 1, 1 / r.thetas[2])), 1 / coalesce(q.per_year, 1)) END;
END $$;

CREATE OR REPLACE FUNCTION tail_levels(s bytea, options text DEFAULT '')
RETURNS TABLE (period float8, m float8, return_level float8, level_low float8, level_high float8, observed float8)
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE ROWS 20 SET search_path FROM CURRENT AS $$
DECLARE
  q tailspec_question := tailspec_question_of('tail_levels', options, '{periods}');
  r tailspec_risk := tailspec_risk_of('tail_levels', tailspec_read('tail_levels', s), q, true, true);
  rate float8 := coalesce(q.per_year, 1);
  last float8 := 100 * r.n::float8 / rate;
  rank float8;
BEGIN
  FOREACH period IN ARRAY coalesce(q.points, ARRAY(
    SELECT round FROM (SELECT (lead || 'e' || power)::float8 AS round
                       FROM generate_series(-20, 25) power, unnest('{1, 2, 5}'::int[]) lead UNION SELECT last) grid
    WHERE round <= last AND round * rate >= 2 ORDER BY 1))
  LOOP
    m := tailspec_period_rows('tail_levels', q, period);
    return_level := tailspec_return_level(r, m, 0);
    level_low := tailspec_return_level(r, m, -1);
    level_high := tailspec_return_level(r, m, 1);
    rank := CASE WHEN m <= r.n AND return_level IS NOT NULL THEN tailspec_return_exceedance(m, r.thetas[2]) * (r.n - 1) END;
    observed := tailspec_value_at(r.h, r.n, CASE WHEN abs(rank - round(rank)) < 1e-9 THEN round(rank) ELSE rank END);
    RETURN NEXT;
  END LOOP;
END $$;
