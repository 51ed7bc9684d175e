-- The scalar functions.

CREATE OR REPLACE FUNCTION tailspec_answer(caller text, s bytea, options text) RETURNS tailspec_fit
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  r tailspec_request := tailspec_request_of(caller, options);
BEGIN
  RETURN tailspec_fit_sample(tailspec_read(caller, s), r);
END $$;

-- The side is −1 for the interval's lower limit, 0 for θ itself and 1 for the upper limit.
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

CREATE OR REPLACE FUNCTION tail_append(a bytea, b bytea) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  IF a IS NULL AND b IS NULL THEN
    RETURN NULL;
  ELSIF a IS NULL OR b IS NULL THEN
    PERFORM tailspec_read_stored('tail_append', coalesce(a, b));
    RETURN coalesce(a, b);
  END IF;
  RETURN tailspec_write(tailspec_merge_weighted('tail_append', ARRAY[a, b]));
END $$;

CREATE OR REPLACE FUNCTION tail_weight(s bytea, w float8) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
DECLARE
  sample tailspec_sample := tailspec_read_as_sketch('tail_weight', s);
BEGIN
  IF w < 0 OR w >= 'Infinity' THEN
    PERFORM tailspec_refuse('tail_weight', 'a weight must be finite and not negative, but is ' || w);
  END IF;
  sample.weight := tailspec_product(sample.weight, w);
  IF sample.weight = 'Infinity' THEN
    PERFORM tailspec_refuse('tail_weight',
      'the weights have grown past the largest double. Weigh old rows down, not new ones up');
  ELSIF sample.weight = 0 OR ((sample.blocks).n = 0 AND sample.kind <> 6) THEN
    sample := tailspec_sketch(1, tailspec_blocks_of('{}'), tailspec_tally('{}', '{}'));
  END IF;
  RETURN tailspec_write(sample);
END $$;

-- Each standard error is read off the side of the 95% interval that faces the other estimate.
CREATE OR REPLACE FUNCTION tail_compare(a bytea, b bytea, options text DEFAULT '') RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
DECLARE
  r tailspec_request := tailspec_request_of('tail_compare', options);
  fits tailspec_fit[];
  heavy tailspec_fit;
  light tailspec_fit;
BEGIN
  r.level := 0.95;
  fits := ARRAY[tailspec_fit_sample(tailspec_read('tail_compare', a), r),
                tailspec_fit_sample(tailspec_read('tail_compare', b), r)];
  heavy := fits[1 + (fits[2].alpha < fits[1].alpha)::int];
  light := fits[2 - (fits[2].alpha < fits[1].alpha)::int];
  RETURN CASE WHEN heavy.status = 'ok' AND light.status = 'ok' THEN tailspec_outside(
    ln(light.alpha / heavy.alpha) / sqrt(ln(heavy.high / heavy.alpha) ^ 2 + ln(light.alpha / light.low) ^ 2)
    * tailspec_critical(0.95)) END;
END $$;
