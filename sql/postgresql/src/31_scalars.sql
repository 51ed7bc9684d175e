-- The scalar functions.

CREATE OR REPLACE FUNCTION tailspec_answer(caller text, s bytea, options text) RETURNS tailspec_fit
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  r tailspec_request := tailspec_request_of(caller, options);
BEGIN
  RETURN tailspec_fit_sample(tailspec_read(caller, s), r);
END $$;

-- The side is −1 for the interval's lower end, 0 for θ itself and 1 for the upper end.
CREATE OR REPLACE FUNCTION tailspec_theta_answer(caller text, s bytea, options text, side int) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  level float8 := tailspec_theta_level(caller, options);
BEGIN
  RETURN tailspec_theta(tailspec_theta_limit(tailspec_read(caller, s)), (1 + side * level) / 2);
END $$;

CREATE OR REPLACE FUNCTION tail_alpha_of(s bytea, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN (tailspec_answer('tail_alpha_of', s, options)).alpha;
END $$;

CREATE OR REPLACE FUNCTION tail_alpha_low(s bytea, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN (tailspec_answer('tail_alpha_low', s, options)).low;
END $$;

CREATE OR REPLACE FUNCTION tail_alpha_high(s bytea, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN (tailspec_answer('tail_alpha_high', s, options)).high;
END $$;

CREATE OR REPLACE FUNCTION tail_status(s bytea, options text DEFAULT '') RETURNS text
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN (tailspec_answer('tail_status', s, options)).status;
END $$;

CREATE OR REPLACE FUNCTION tail_count(s bytea, options text DEFAULT '') RETURNS bigint
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  PERFORM tailspec_request_of('tail_count', options);
  RETURN (tailspec_read('tail_count', s)).blocks.n;
END $$;

CREATE OR REPLACE FUNCTION tail_theta_of(s bytea, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN tailspec_theta_answer('tail_theta_of', s, options, 0);
END $$;

CREATE OR REPLACE FUNCTION tail_theta_low(s bytea, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN tailspec_theta_answer('tail_theta_low', s, options, -1);
END $$;

CREATE OR REPLACE FUNCTION tail_theta_high(s bytea, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN tailspec_theta_answer('tail_theta_high', s, options, 1);
END $$;

CREATE OR REPLACE FUNCTION tail_quantile(s bytea, p float8, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN tailspec_level_at('tail_quantile', s, p, options, false);
END $$;

CREATE OR REPLACE FUNCTION tail_shortfall(s bytea, p float8, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN tailspec_level_at('tail_shortfall', s, p, options, true);
END $$;

CREATE OR REPLACE FUNCTION tail_return_level(s bytea, m float8, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
DECLARE
  r tailspec_request := tailspec_request_of('tail_return_level', options);
  sample tailspec_sample := tailspec_read('tail_return_level', s);
  theta float8;
BEGIN
  IF NOT (m >= 1 AND m <= 1e18) THEN
    PERFORM tailspec_refuse('tail_return_level', 'm must be from 1 to 1e18 rows, but is ' || m);
  END IF;
  theta := tailspec_theta(tailspec_theta_limit(sample), 0.5);
  RETURN tailspec_level(sample, r, tailspec_one_less_exp(1 / (1 + theta * (m - 1))), false);
END $$;
