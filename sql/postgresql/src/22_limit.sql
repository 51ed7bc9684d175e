-- The value that a sequence of biased, noisy slopes tends to: the core of method=auto in docs/methods.md.

-- Each slope's logarithm, expanded to first order about a running guess.
CREATE OR REPLACE FUNCTION tailspec_logarithms(slopes float8[], noise float8[]) RETURNS float8[]
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  guess float8 := 0;
  smallest float8;
BEGIN
  FOR i IN 1..cardinality(slopes) LOOP
    guess := guess + abs(slopes[i]) / cardinality(slopes);
  END LOOP;
  smallest := guess / 64;
  FOR i IN 1..cardinality(slopes) LOOP
    guess := guess + 0.125 / (0.125 + noise[i][i]) * (greatest(abs(slopes[i]), smallest) - guess);
    slopes[i] := ln(guess) + slopes[i] / guess - 1;
  END LOOP;
  RETURN slopes;
END $$;

-- The noise is the lower triangle of the covariance of the slopes' relative errors. The bias has been dying away
-- over the skipped slopes before them.
CREATE OR REPLACE FUNCTION tailspec_limit_of(slopes float8[], noise float8[], skipped int) RETURNS tailspec_limit
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  taus CONSTANT float8[] := '{0, 0.125, 0.5, 2, 8, 0.125, 0.5, 2, 8}';
  rhos CONSTANT float8[] := '{0, 0.45, 0.45, 0.45, 0.45, 0.9, 0.9, 0.9, 0.9}';
  k int := cardinality(slopes);
  logs float8[] := tailspec_logarithms(slopes, noise);
  ones float8[] := array_fill(1, ARRAY[k]);
  factor float8[] := noise;
  unit float8[];
  pull float8[];
  pulls float8[] := '{}';
  weights float8[];
  means float8[];
  deviations float8[];
  total float8;
  mean float8;
  best float8;
BEGIN
  FOR m IN 1..9 LOOP
    FOR i IN 1..k LOOP
      FOR l IN 1..i LOOP
        factor[i][l] := noise[i][l] + taus[m] ^ 2 * 2 ^ (-rhos[m] * (i + l - 2 + 2 * skipped)) * 0.95::float8 ^ (i - l);
      END LOOP;
    END LOOP;
    factor := tailspec_cholesky(factor);
    unit := tailspec_solve(factor, ones);
    total := 0;
    mean := 0;
    FOR i IN 1..k LOOP
      total := total + unit[i];
      mean := mean + unit[i] * logs[i];
    END LOOP;
    means[m] := mean / total;
    deviations[m] := 1 / sqrt(total);
    FOR i IN 1..k LOOP
      pull[i] := logs[i] - means[m];
    END LOOP;
    pull := tailspec_solve(factor, pull);
    pulls := pulls || ARRAY[pull];
    total := ln(deviations[m]);
    FOR i IN 1..k LOOP
      total := total - ln(factor[i][i]) - (logs[i] - means[m]) * pull[i] / 2;
    END LOOP;
    weights[m] := total;
    best := greatest(best, total);
  END LOOP;

  total := 0;
  FOR m IN 1..9 LOOP
    weights[m] := exp(greatest(weights[m] - best, -100));
    total := total + weights[m];
  END LOOP;
  pull := array_fill(0, ARRAY[k]);
  FOR m IN 1..9 LOOP
    weights[m] := weights[m] / total;
    FOR i IN 1..k LOOP
      pull[i] := pull[i] + weights[m] * pulls[m][i];
    END LOOP;
  END LOOP;
  FOR i IN 1..k LOOP
    FOR l IN 1..k LOOP
      logs[i] := logs[i] - noise[greatest(i, l)][least(i, l)] * pull[l];
    END LOOP;
    logs[i] := exp(logs[i]);
  END LOOP;
  RETURN (weights, means, deviations, logs);
END $$;

CREATE OR REPLACE FUNCTION tailspec_limit_quantile(l tailspec_limit, p float8) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN exp(tailspec_mixture_quantile(l.weights, l.means, l.deviations, p));
