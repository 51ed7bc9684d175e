-- The estimators of α in docs/methods.md.

CREATE OR REPLACE FUNCTION tailspec_slope_limit(s tailspec_spectrum, j1 int, j2 int, smooth boolean) RETURNS tailspec_limit
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  n bigint := s.n;
  slopes float8[];
  noise float8[] := array_fill(0, ARRAY[j2 - j1, j2 - j1]);
BEGIN
  FOR i IN j1..j2 - 1 LOOP
    slopes[i - j1 + 1] := s.y[i + 1] - s.y[i];
    FOR j IN j1..i LOOP
      noise[i - j1 + 1][j - j1 + 1] := tailspec_covariance(n, i + 1, j + 1) - tailspec_covariance(n, i + 1, j)
        - tailspec_covariance(n, i, j + 1) + tailspec_covariance(n, i, j);
    END LOOP;
  END LOOP;
  RETURN tailspec_limit_of(slopes, noise, 0, smooth);
END $$;

-- The default α of some values, without the cost of its interval and status. Only checked values may be found
-- nearly sorted.
CREATE OR REPLACE FUNCTION tailspec_alpha(vals float8[], checked boolean DEFAULT false) RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
  s tailspec_spectrum := tailspec_spectrum_of(tailspec_blocks_of(vals, false));
BEGIN
  IF (tailspec_obstacle(s, s.first_scale, s.last_scale, 3)).status IS NOT NULL
     OR (checked AND s.n >= 256 AND tailspec_is_nearly_sorted(s, tailspec_largest(vals))) THEN
    RETURN NULL;
  END IF;
  RETURN 1 / tailspec_limit_quantile(tailspec_slope_limit(s, s.first_scale, s.last_scale, false), 0.5);
END $$;

CREATE OR REPLACE FUNCTION tailspec_fit_auto(s tailspec_spectrum, j1 int, j2 int, level float8) RETURNS tailspec_fit
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  l tailspec_limit := tailspec_slope_limit(s, j1, j2, true);
  alpha float8 := 1 / tailspec_limit_quantile(l, 0.5);
  top float8 := s.y[j1];
  bias float8;
  bend float8 := 0;
BEGIN
  FOR j IN j1..j2 - 1 LOOP
    top := top + l.smoothed[j - j1 + 1];
    bias := ln(l.smoothed[j - j1 + 1] * alpha);
    IF j >= greatest(j2 / 2, j2 - 8) AND abs(bias) > abs(bend) THEN
      bend := bias;
    END IF;
  END LOOP;
  RETURN tailspec_judge(s,
    (alpha, 1 / tailspec_limit_quantile(l, (1 + level) / 2), 1 / tailspec_limit_quantile(l, (1 - level) / 2),
     j1, j2, top - j2 / alpha, NULL, NULL),
    bend);
END $$;

CREATE OR REPLACE FUNCTION tailspec_fit_cutoff(s tailspec_spectrum, lowest int, j2 int, r tailspec_request)
RETURNS tailspec_fit LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  j1 int := CASE WHEN r.j1 IS NULL THEN greatest(lowest, j2 - r.b) ELSE lowest END;
  line tailspec_line := tailspec_regress(s, j1, j2, r.gls);
  critical float8 := tailspec_critical(1 - r.p);
  longer tailspec_line;
  margin float8;
BEGIN
  WHILE j1 > lowest LOOP
    longer := tailspec_regress(s, j1 - 1, j2, r.gls);
    EXIT WHEN abs(longer.slope - line.slope)
      > critical * line.slope * tailspec_error(s.n, longer.weights, line.weights);
    line := longer;
    j1 := j1 - 1;
  END LOOP;
  IF line.slope < 1e-9 THEN
    RETURN tailspec_no_slope();
  END IF;
  margin := tailspec_critical(r.level) * tailspec_error(s.n, line.weights);
  RETURN tailspec_judge(s,
    (1 / line.slope, 1 / line.slope / (1 + margin),
     CASE WHEN margin < 1 THEN 1 / line.slope / (1 - margin) ELSE 'Infinity' END, j1, j2, line.intercept, NULL, NULL),
    0);
END $$;

CREATE OR REPLACE FUNCTION tailspec_fit_of(s tailspec_spectrum, r tailspec_request) RETURNS tailspec_fit
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  j1 int := greatest(s.first_scale, r.j1);
  j2 int := least(s.last_scale, r.j2);
  -- Two scales make a line, but only for someone who asked for just those.
  obstacle tailspec_fit := tailspec_obstacle(s, j1, j2, CASE WHEN r.method = 'cutoff' AND r.j1 = j1 THEN 2 ELSE 3 END);
BEGIN
  RETURN CASE WHEN obstacle.status IS NOT NULL THEN obstacle
              WHEN r.method = 'cutoff' THEN tailspec_fit_cutoff(s, j1, j2, r)
              ELSE tailspec_fit_auto(s, j1, j2, r.level) END;
END $$;

CREATE OR REPLACE FUNCTION tailspec_fit_sample(sample tailspec_sample, r tailspec_request) RETURNS tailspec_fit
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  s tailspec_spectrum := tailspec_fitted(sample, r.method);
  f tailspec_fit := tailspec_fit_of(s, r);
BEGIN
  RETURN CASE WHEN f.alpha IS NOT NULL THEN tailspec_with_values(f, s, sample, r) ELSE f END;
END $$;

-- α from a plain line over scale j and all higher ones but the last.
CREATE OR REPLACE FUNCTION tailspec_alpha_from(s tailspec_spectrum, j int, gls boolean) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  slope float8;
BEGIN
  IF j >= s.first_scale AND (tailspec_obstacle(s, j, s.last_scale - 1, 2)).status IS NULL THEN
    slope := (tailspec_regress(s, j, s.last_scale - 1, gls)).slope;
  END IF;
  RETURN CASE WHEN slope >= 1e-9 THEN 1 / slope END;
END $$;
