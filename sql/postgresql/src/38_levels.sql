-- The functions of the risk measures.

-- The α of a question is NULL for the default model.
CREATE OR REPLACE FUNCTION tailspec_question_of(caller text, options text, own text[] DEFAULT '{}')
RETURNS tailspec_question LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  common text[] := '{model, level, per_year, bound}'::text[] || own;
  given jsonb := tailspec_options(caller, options);
  model text := coalesce(tailspec_choice(caller, given, 'model', '{auto, empirical, power, gpd, gev}'),
                         CASE WHEN jsonb_exists_any(given, '{method, j1, j2}') THEN 'power' ELSE 'auto' END);
  q tailspec_question;
  key text;
  number numeric;
BEGIN
  IF model IN ('gpd', 'gev') THEN
    PERFORM tailspec_needs_java(caller, 'model=' || model);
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
  FOREACH key IN ARRAY coalesce(regexp_split_to_array(given ->> 'periods', '\s+'), '{}') LOOP
    number := tailspec_number(caller, jsonb_build_object('periods', key), 'periods', 'numbers with spaces between them');
    q.periods := q.periods || least(greatest(round(number, 100), -1e100), 1e100)::float8;
  END LOOP;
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

CREATE OR REPLACE FUNCTION tailspec_risk_at(caller text, s bytea, p float8, options text, side int)
RETURNS tailspec_risk LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  q tailspec_question := tailspec_question_of(caller, options);
BEGIN
  IF NOT (p > 0 AND p < 1) THEN
    PERFORM tailspec_refuse(caller, 'p must be between 0 and 1, such as 0.999, but is ' || p);
  END IF;
  RETURN tailspec_risk_of(caller, s, q, false, side <> 0);
END $$;

CREATE OR REPLACE FUNCTION tailspec_quantile_answer(caller text, s bytea, p float8, options text, side int)
RETURNS float8 LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  r tailspec_risk := tailspec_risk_at(caller, s, p, options, side);
  estimate float8 := CASE WHEN r.floored OR NOT tailspec_is_beyond(r, p) THEN tailspec_estimate(r, r.of_rows, 1 - p) END;
  own float8 := CASE WHEN side <> 0 AND estimate IS NOT NULL THEN tailspec_quantile_limit(r, 1 - p, side) END;
BEGIN
  -- Where the fitted tail holds, there may still be rows, whose own quantile belongs inside.
  IF own IS NOT NULL AND NOT tailspec_is_beyond(r, 1 - p) THEN
    own := side * greatest(side * own, side * tailspec_coarse_limit(r, (1 - p) * (r.n - 1), side));
  END IF;
  RETURN tailspec_on_side(r, estimate, CASE
    WHEN side < 0 AND NOT r.floored AND tailspec_is_beyond(r, 1 - tailspec_binomial_limit(r, 1 - p, -r.critical))
    THEN '-Infinity' ELSE own END, side);
END $$;

CREATE OR REPLACE FUNCTION tailspec_shortfall_answer(caller text, s bytea, p float8, options text, side int)
RETURNS float8 LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  r tailspec_risk := tailspec_risk_at(caller, s, p, options, side);
  estimate float8 := tailspec_shortfall(r, 1 - p);
BEGIN
  RETURN tailspec_on_side(
    r, estimate, CASE WHEN side <> 0 AND estimate < 'Infinity' THEN tailspec_shortfall_limit(r, 1 - p, side) END, side);
END $$;

CREATE OR REPLACE FUNCTION tailspec_return_level_answer(caller text, s bytea, m float8, options text, side int)
RETURNS float8 LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  q tailspec_question := tailspec_question_of(caller, options);
  r tailspec_risk := tailspec_risk_of(caller, s, q, true, side <> 0);
BEGIN
  m := tailspec_period_rows(caller, q, m);
  RETURN tailspec_return_level(r, m, side);
END $$;

CREATE OR REPLACE FUNCTION tailspec_risk_for(caller text, s bytea, x float8, q tailspec_question, with_theta boolean)
RETURNS tailspec_risk LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
  IF abs(x) >= 'Infinity' THEN
    PERFORM tailspec_refuse(caller, 'x must be a finite number, but is ' || x);
  END IF;
  RETURN tailspec_risk_of(caller, s, q, with_theta, false);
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
  r tailspec_risk := tailspec_risk_of('tail_levels', s, q, true, true);
  rate float8 := coalesce(q.per_year, 1);
  last float8 := 100 * r.n::float8 / rate;
  rank float8;
BEGIN
  FOREACH period IN ARRAY coalesce(q.periods, ARRAY(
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
