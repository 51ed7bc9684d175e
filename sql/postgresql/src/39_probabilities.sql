-- The table functions that have a row for each probability.

CREATE OR REPLACE FUNCTION tail_quantiles(s bytea, options text DEFAULT '')
RETURNS TABLE (p float8, quantile float8, quantile_low float8, quantile_high float8, shortfall float8,
               shortfall_low float8, shortfall_high float8, message text)
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE ROWS 4 SET search_path FROM CURRENT AS $$
DECLARE
  q tailspec_question := tailspec_question_of('tail_quantiles', options, '{probabilities}');
  r tailspec_risk := tailspec_risk_of('tail_quantiles', tailspec_read('tail_quantiles', s), q, true, true);
  mean float8;
BEGIN
  FOREACH p IN ARRAY coalesce(q.points, '{0.5, 0.9, 0.99, 0.999}') LOOP
    PERFORM tailspec_check_probability('tail_quantiles', p);
    quantile := tailspec_quantile_on(r, p, 0);
    quantile_low := tailspec_quantile_on(r, p, -1);
    quantile_high := tailspec_quantile_on(r, p, 1);
    mean := tailspec_shortfall(r, 1 - p);
    shortfall := tailspec_shortfall_on(r, p, mean, 0);
    shortfall_low := tailspec_shortfall_on(r, p, mean, -1);
    shortfall_high := tailspec_shortfall_on(r, p, mean, 1);
    message := CASE
      WHEN quantile IS NULL THEN 'The rows do not reach this probability, and the model gives no quantile beyond them. '
        'Use more rows, or merge sketches.'
      WHEN (quantile_high < 'Infinity') IS NOT TRUE THEN
        'The data set no upper limit: the rows are too few, or the quantile may lie in an open bucket.'
      WHEN shortfall IS NULL THEN
        'There is no shortfall: the fitted tail has an infinite mean, or the large values are too few to fit one.' END;
    RETURN NEXT;
  END LOOP;
END $$;

-- One side of a comparison. Its θ is the one for distribution-free limits.
CREATE OR REPLACE FUNCTION tailspec_compared(s bytea, least_exceedance float8) RETURNS tailspec_risk
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  sample tailspec_sample := tailspec_read('tail_change', s);
  r tailspec_risk := tailspec_risk_of('tail_change', sample, tailspec_question_of('tail_change', ''), false, false, least_exceedance);
  spectrum tailspec_spectrum := tailspec_spectrum_of(sample.blocks);
  l tailspec_limit;
BEGIN
  IF tailspec_maximum_ties(r.h) >= 4 THEN
    r.capped := tailspec_is_cap(tailspec_steps_of(r.h, 0), coalesce((tailspec_default_thetas(sample, r.h))[2], 1));
  END IF;
  r.thetas := '{1, 1, 1}';
  IF r.n >= 32 AND tailspec_is_ordered(sample.blocks) AND spectrum.trend NOT IN (1, 2)
     AND NOT tailspec_is_nearly_sorted(spectrum, (r.h).positive.top) THEN
    l := tailspec_theta_limit(sample.blocks, r.h, true);
    r.thetas[2] := CASE WHEN l.weights IS NULL THEN 0.25
                        ELSE greatest(1 / r.n::float8, least(tailspec_theta(l, 0.25), l.pilot)) END;
  END IF;
  RETURN r;
END $$;

-- How far a quantile may lie from its estimate on one side, by the order statistics.
CREATE OR REPLACE FUNCTION tailspec_reach(r tailspec_risk, p float8, estimate float8, score float8, side int, in_logs boolean)
RETURNS float8 LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  -- The row of rank k has k + 1 at or above it, and the largest cluster has about 1 / θ.
  outermost float8 := tailspec_binomial_limit(r, CASE WHEN side < 0 THEN p ELSE 1 - p END, score) * (r.n - 1) - 1 / r.thetas[2];
  rank float8 := greatest(0, least(r.n - 1, CASE WHEN side > 0 THEN outermost
                                                ELSE tailspec_binomial_limit(r, 1 - p, -score) * (r.n - 1) END));
  own float8 := tailspec_value_at(r.h, r.n, rank);
BEGIN
  IF own IS NULL OR (outermost < 0 AND NOT (side > 0 AND r.capped)) THEN
    RETURN 'Infinity';
  END IF;
  own := side * greatest(side * estimate, side * own, side * tailspec_coarse_limit(r, rank, side),
                         side * tailspec_edge_limit(r, rank, side));
  RETURN CASE WHEN NOT in_logs THEN abs(tailspec_plus(own, -estimate)) WHEN own <= 0 THEN 'Infinity'
              ELSE abs(ln(own) - ln(estimate)) END;
END $$;

-- How far the first may lie above its estimate and the second under its own, together.
CREATE OR REPLACE FUNCTION tailspec_margin(first tailspec_risk, first_estimate float8, second tailspec_risk,
                                           second_estimate float8, p float8, score float8, in_logs boolean)
RETURNS float8 LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  up float8 := tailspec_reach(first, p, first_estimate, score, 1, in_logs);
  down float8 := tailspec_reach(second, p, second_estimate, score, -1, in_logs);
  larger float8 := greatest(up, down);
BEGIN
  RETURN tailspec_plus(tailspec_product(2::float8 ^ -15, CASE WHEN in_logs THEN 1 ELSE abs(first_estimate) END),
    CASE WHEN larger IN (0, 'Infinity') THEN larger
         ELSE tailspec_product(larger, sqrt(1 + tailspec_ratio(least(up, down), larger) ^ 2)) END);
END $$;

-- One minus the highest level at which the interval leaves out no change, by bisection over the normal score.
CREATE OR REPLACE FUNCTION tailspec_change_p_value(lower tailspec_risk, low float8, upper tailspec_risk, high float8, p float8)
RETURNS float8 LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  gap float8 := CASE WHEN low > 0 THEN ln(high) - ln(low) ELSE tailspec_plus(high, -low) END;
  significant float8 := 0;
BEGIN
  FOR step IN 1..14 LOOP
    IF gap > tailspec_margin(lower, low, upper, high, p, significant + 8 / 2::float8 ^ step, low > 0) THEN
      significant := significant + 8 / 2::float8 ^ step;
    END IF;
  END LOOP;
  RETURN tailspec_outside(significant);
END $$;

-- NULL without buckets.
CREATE OR REPLACE FUNCTION tailspec_is_in_wide_bucket(r tailspec_risk, p float8) RETURNS boolean IMMUTABLE PARALLEL SAFE
RETURN 0.9 * tailspec_edge_limit(r, floor((1 - p) * (r.n - 1)), 1) > tailspec_edge_limit(r, floor((1 - p) * (r.n - 1)), -1);

CREATE OR REPLACE FUNCTION tail_change(before bytea, after bytea, options text DEFAULT '')
RETURNS TABLE (p float8, quantile_before float8, quantile_after float8, ratio float8, ratio_low float8, ratio_high float8,
               p_value float8, message text)
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE ROWS 4 SET search_path FROM CURRENT AS $$
DECLARE
  given jsonb := tailspec_options('tail_change', options);
  points float8[];
  score float8;
  a tailspec_risk;
  b tailspec_risk;
  log float8;
BEGIN
  PERFORM tailspec_allow_only('tail_change', given, '{level, probabilities}', 'The');
  points := coalesce(tailspec_numbers('tail_change', given, 'probabilities'), '{0.5, 0.9, 0.99, 0.999}');
  score := tailspec_critical(coalesce(tailspec_probability('tail_change', given, 'level'), 0.95));
  PERFORM tailspec_check_probability('tail_change', unnest(points));
  a := tailspec_compared(before, 1 - (SELECT max(x) FROM unnest(points) x));
  b := tailspec_compared(after, 1 - (SELECT max(x) FROM unnest(points) x));
  FOREACH p IN ARRAY points LOOP
    quantile_before := tailspec_quantile_on(a, p, 0);
    quantile_after := tailspec_quantile_on(b, p, 0);
    p_value := CASE WHEN quantile_before < quantile_after THEN tailspec_change_p_value(a, quantile_before, b, quantile_after, p)
                    WHEN quantile_before >= quantile_after THEN tailspec_change_p_value(b, quantile_after, a, quantile_before, p) END;
    log := CASE WHEN quantile_before > 0 AND quantile_after > 0 THEN ln(quantile_after) - ln(quantile_before) END;
    ratio := tailspec_exp(log);
    ratio_low := CASE WHEN log IS NOT NULL THEN
      tailspec_exp(log - tailspec_margin(a, quantile_before, b, quantile_after, p, score, true)) END;
    ratio_high := CASE WHEN log IS NOT NULL THEN
      tailspec_exp(log + tailspec_margin(b, quantile_after, a, quantile_before, p, score, true)) END;
    message := CASE
      WHEN p_value IS NULL OR 'Infinity' IN (tailspec_reach(a, p, quantile_before, score, 1, log IS NOT NULL),
                                             tailspec_reach(b, p, quantile_after, score, 1, log IS NOT NULL)) THEN
        'One side has too few rows to bound this quantile, or it may lie in an open bucket. Compare longer periods, or a '
        'probability nearer the middle.'
      WHEN log IS NULL THEN 'A quantile is not positive, so there is no ratio. The p-value is that of the difference.'
      WHEN (a.capped AND tailspec_is_rounded(tailspec_value_at(a.h, a.n, 0), quantile_before))
        OR (b.capped AND tailspec_is_rounded(tailspec_value_at(b.h, b.n, 0), quantile_after)) THEN
        'A quantile lies at a cap, such as a time-out, and a change beyond that does not show. Compare tail_probability '
        'under the cap.'
      WHEN tailspec_is_in_wide_bucket(a, p) OR tailspec_is_in_wide_bucket(b, p) THEN
        'A quantile lies in a wide bucket, within which a change does not show. Compare tail_probability at an edge, or use '
        'finer buckets.' END;
    RETURN NEXT;
  END LOOP;
END $$;
