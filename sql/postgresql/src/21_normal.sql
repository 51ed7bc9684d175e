-- Normal distributions, in one dimension and in several.

-- The probability that a standard normal exceeds z ≥ 0, to 1e-16, by Hart's approximation 5666. PostgreSQL 14 has no erf.
CREATE OR REPLACE FUNCTION tailspec_beyond(z float8) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN exp(-z * z / 2)
  * (220.206867912376 + z * (221.213596169931 + z * (112.079291497871 + z * (33.912866078383 + z * (6.37396220353165
     + z * (0.700383064443688 + z * 0.0352624965998911))))))
  / (440.413735824752 + z * (793.826512519948 + z * (637.333633378831 + z * (296.564248779674 + z * (86.7807322029461
     + z * (16.064177579207 + z * (1.75566716318264 + z * 0.0883883476483184)))))));

-- A quantile of a mixture, by Newton's method, which gives way to bisection where it would leave the bracket.
CREATE OR REPLACE FUNCTION tailspec_mixture_quantile(weights float8[], means float8[], deviations float8[], p float8)
RETURNS float8 LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  low float8;
  high float8;
  x float8 := 0;
  z float8;
  excess float8;
  density float8;
BEGIN
  FOR c IN 1..cardinality(weights) LOOP
    low := least(low, means[c] - 8.5 * deviations[c]);
    high := greatest(high, means[c] + 8.5 * deviations[c]);
    x := x + weights[c] * means[c];
  END LOOP;
  FOR step IN 1..200 LOOP
    EXIT WHEN high - low <= 1e-13;
    IF x <= low OR x >= high THEN
      x := (low + high) / 2;
    END IF;
    excess := -p;
    density := 0;
    FOR c IN 1..cardinality(weights) LOOP
      z := greatest(1e-20, least(abs(x - means[c]) / deviations[c], 20)); -- Either end would underflow.
      excess := excess + weights[c] * CASE WHEN x > means[c] THEN 1 - tailspec_beyond(z) ELSE tailspec_beyond(z) END;
      density := density + weights[c] * exp(-z * z / 2) / sqrt(2 * pi()) / deviations[c];
    END LOOP;
    IF excess > 0 THEN
      high := x;
    ELSE
      low := x;
    END IF;
    x := x - excess / density;
    IF abs(excess / density) < 1e-13 THEN
      RETURN x;
    END IF;
  END LOOP;
  RETURN (low + high) / 2;
END $$;

-- The z for which ±z holds the given probability.
CREATE OR REPLACE FUNCTION tailspec_critical(level float8) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN tailspec_mixture_quantile('{1}', '{0}', '{1}', (1 + level) / 2);

-- The factor L of a covariance matrix LLᵀ. Only the lower triangle is read and written.
CREATE OR REPLACE FUNCTION tailspec_cholesky(a float8[]) RETURNS float8[]
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  rest float8;
BEGIN
  FOR i IN 1..array_length(a, 1) LOOP
    FOR j IN 1..i LOOP
      rest := a[i][j];
      FOR k IN 1..j - 1 LOOP
        rest := rest - a[i][k] * a[j][k];
      END LOOP;
      a[i][j] := CASE WHEN i = j THEN sqrt(rest) ELSE rest / a[j][j] END;
    END LOOP;
  END LOOP;
  RETURN a;
END $$;

-- (LLᵀ)⁻¹v.
CREATE OR REPLACE FUNCTION tailspec_solve(l float8[], v float8[]) RETURNS float8[]
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
  FOR i IN 1..cardinality(v) LOOP
    FOR k IN 1..i - 1 LOOP
      v[i] := v[i] - l[i][k] * v[k];
    END LOOP;
    v[i] := v[i] / l[i][i];
  END LOOP;
  FOR i IN REVERSE cardinality(v)..1 LOOP
    v[i] := v[i] / l[i][i];
    FOR k IN 1..i - 1 LOOP
      v[k] := v[k] - l[i][k] * v[i];
    END LOOP;
  END LOOP;
  RETURN v;
END $$;

-- The probability that a standard normal lies outside ±z, by a continued fraction where that is small.
CREATE OR REPLACE FUNCTION tailspec_outside(z float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  fraction float8 := z;
BEGIN
  IF z < 3 OR z >= 36 THEN
    RETURN CASE WHEN z < 36 THEN 2 * tailspec_beyond(greatest(z, 1e-20)) ELSE 0 END;
  END IF;
  FOR k IN REVERSE 100..1 LOOP
    fraction := z + k / fraction;
  END LOOP;
  RETURN 2 * exp(-z * z / 2) / sqrt(2 * pi()) / fraction;
END $$;
