-- The covariance of a spectrum, and least-squares lines through it.

-- 2^a·ψ(a), for a from 0. The planner calls this once and keeps the result.
CREATE OR REPLACE FUNCTION tailspec_lagged() RETURNS float8[] LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  ln2 CONSTANT float8 := ln(2::float8);
  lagged float8[] := ARRAY[pi() ^ 2 / (6 * ln2 ^ 2)];
  p float8;
  dilogarithm float8;
BEGIN
  FOR a IN 1..44 LOOP
    p := 2::float8 ^ -a;
    dilogarithm := 0;
    FOR k IN REVERSE 60..1 LOOP
      dilogarithm := p * (dilogarithm + 1::float8 / (k * k));
    END LOOP;
    lagged[a + 1] := (dilogarithm - a * ln2 * tailspec_log1p(-p)) / ln2 ^ 2 / p;
  END LOOP;
  RETURN lagged;
END $$;

-- Σ for Y_i and Y_j.
CREATE OR REPLACE FUNCTION tailspec_covariance(n bigint, i int, j int) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN (tailspec_lagged())[abs(i - j) + 1] / (n >> least(i, j));

-- √(wᵀΣw), for weights indexed by scale, less a second set of them.
CREATE OR REPLACE FUNCTION tailspec_error(n bigint, weights float8[], less float8[] DEFAULT '{}') RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  variance float8 := 0;
BEGIN
  FOR i IN array_lower(weights, 1)..array_upper(weights, 1) LOOP
    weights[i] := weights[i] - coalesce(less[i], 0);
    FOR j IN array_lower(weights, 1)..i LOOP
      variance := variance + (1 + (j < i)::int) * weights[i] * weights[j] * tailspec_covariance(n, i, j);
    END LOOP;
  END LOOP;
  RETURN sqrt(variance);
END $$;

-- Both axes count from the first scale, which keeps the digits when Y is far from 0.
CREATE OR REPLACE FUNCTION tailspec_regress(s tailspec_spectrum, j1 int, j2 int, gls boolean) RETURNS tailspec_line
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  size int := j2 - j1 + 1;
  factor float8[] := array_fill(0, ARRAY[size, size]);
  u float8[];
  v float8[];
  total float8 := 0;
  centre float8 := 0;
  height float8 := 0;
  spread float8 := 0;
  slope float8 := 0;
  weights float8[];
BEGIN
  FOR i IN 1..size LOOP
    FOR k IN CASE WHEN gls THEN 1 ELSE i END..i LOOP
      factor[i][k] := tailspec_covariance(s.n, j1 + i - 1, j1 + k - 1);
    END LOOP;
    v[i] := i - 1;
  END LOOP;
  factor := tailspec_cholesky(factor);
  u := tailspec_solve(factor, array_fill(1::float8, ARRAY[size]));
  v := tailspec_solve(factor, v);
  FOR i IN 1..size LOOP
    total := total + u[i];
    centre := centre + u[i] * (i - 1);
    height := height + u[i] * (s.y[j1 + i - 1] - s.y[j1]);
    spread := spread + v[i] * (i - 1);
  END LOOP;
  centre := centre / total;
  spread := spread - centre * centre * total;
  FOR i IN 1..size LOOP
    weights[j1 + i - 1] := (v[i] - centre * u[i]) / spread;
    slope := slope + weights[j1 + i - 1] * (s.y[j1 + i - 1] - s.y[j1]);
  END LOOP;
  RETURN (slope, s.y[j1] + height / total - slope * (j1 + centre), weights);
END $$;
