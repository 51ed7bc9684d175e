-- The value that a sequence of biased, noisy slopes tends to: the core of method=auto in docs/methods.md.

-- Each slope's logarithm, expanded to first order about a recursively smoothed slope.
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

-- The slopes with the noise that the models expect taken out. Each model's pull is its residuals over their covariance.
CREATE OR REPLACE FUNCTION tailspec_smoothed(logs float8[], noise float8[], weights float8[], pulls float8[])
RETURNS float8[] LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  pull float8;
BEGIN
  FOR l IN 1..cardinality(logs) LOOP
    pull := 0;
    FOR m IN 1..9 LOOP
      pull := pull + weights[m] * pulls[m][l];
    END LOOP;
    FOR i IN 1..cardinality(logs) LOOP
      logs[i] := logs[i] - noise[greatest(i, l)][least(i, l)] * pull;
    END LOOP;
  END LOOP;
  FOR i IN 1..cardinality(logs) LOOP
    logs[i] := exp(logs[i]);
  END LOOP;
  RETURN logs;
END $$;

-- The noise is the lower triangle of the covariance of the slopes' relative errors. The bias has been decaying
-- over the skipped slopes before them. This is most of the work for a small group, and a statement costs far more than its
-- arithmetic. So one pass builds each covariance, factors it, and whitens the logarithms and a vector of ones.
CREATE OR REPLACE FUNCTION tailspec_limit_of(slopes float8[], noise float8[], skipped int, smooth boolean DEFAULT false)
RETURNS tailspec_limit LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  taus CONSTANT float8[] := '{0, 0.125, 0.5, 2, 8, 0.125, 0.5, 2, 8}';
  rhos CONSTANT float8[] := '{0, 0.45, 0.45, 0.45, 0.45, 0.9, 0.9, 0.9, 0.9}';
  k int := cardinality(slopes);
  logs float8[] := tailspec_logarithms(slopes, noise);
  factor float8[] := noise;
  ones float8[] := logs;
  white float8[] := logs;
  pulls float8[] := '{}';
  weights float8[];
  means float8[];
  deviations float8[];
  decay float8;
  size float8;
  rest float8;
  pivot float8;
  one float8;
  height float8;
  total float8;
  mean float8;
  misfit float8;
  volume float8;
  best float8;
BEGIN
  FOR m IN 1..9 LOOP
    decay := 2 ^ -rhos[m];
    size := taus[m] * decay ^ (skipped - 1);
    total := 0;
    mean := 0;
    misfit := 0;
    volume := 0;
    FOR i IN 1..k LOOP
      size := size * decay;
      pivot := noise[i][i] + size * size;
      one := 1;
      height := logs[i] - logs[1];
      FOR l IN 1..i - 1 LOOP
        rest := noise[i][l] + size * size * (0.95 / decay) ^ (i - l);
        FOR c IN 1..l - 1 LOOP
          rest := rest - factor[i][c] * factor[l][c];
        END LOOP;
        rest := rest / factor[l][l];
        factor[i][l] := rest;
        pivot := pivot - rest * rest;
        one := one - rest * ones[l];
        height := height - rest * white[l];
      END LOOP;
      pivot := sqrt(pivot);
      factor[i][i] := pivot;
      ones[i] := one / pivot;
      white[i] := height / pivot;
      total := total + (one / pivot) * (one / pivot);
      mean := mean + (one / pivot) * (height / pivot);
      misfit := misfit + (height / pivot) * (height / pivot);
      volume := volume + ln(pivot);
    END LOOP;
    means[m] := logs[1] + mean / total;
    deviations[m] := 1 / sqrt(total);
    weights[m] := -ln(total) / 2 - volume - (misfit - mean * mean / total) / 2;
    best := greatest(best, weights[m]);
    IF smooth THEN
      FOR i IN 1..k LOOP
        white[i] := logs[i] - means[m];
      END LOOP;
      pulls := pulls || ARRAY[tailspec_solve(factor, white)];
    END IF;
  END LOOP;

  total := 0;
  FOR m IN 1..9 LOOP
    weights[m] := exp(greatest(weights[m] - best, -100));
    total := total + weights[m];
  END LOOP;
  FOR m IN 1..9 LOOP
    weights[m] := weights[m] / total;
  END LOOP;
  RETURN (weights, means, deviations, CASE WHEN smooth THEN tailspec_smoothed(logs, noise, weights, pulls) END, NULL::float8);
END $$;

CREATE OR REPLACE FUNCTION tailspec_limit_quantile(l tailspec_limit, p float8) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN exp(tailspec_mixture_quantile(l.weights, l.means, l.deviations, p));
