-- The aggregates collect their rows with array_append, which is linear and far cheaper than a step in PL/pgSQL, and do
-- their work at the end. They have no combine function, since parallel workers would mix up the order of the rows.

CREATE OR REPLACE FUNCTION tailspec_final_alpha(vals float8[]) RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN tailspec_alpha(tailspec_values('tail_alpha', vals), true);
END $$;

CREATE OR REPLACE AGGREGATE tail_alpha(x float8) (
  SFUNC = array_append, STYPE = float8[], FINALFUNC = tailspec_final_alpha, PARALLEL = SAFE);

CREATE OR REPLACE FUNCTION tailspec_final_theta(vals float8[]) RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  vals := tailspec_values('tail_theta', vals);
  RETURN CASE WHEN vals IS NOT NULL THEN tailspec_theta(
    tailspec_theta_limit(tailspec_blocks_of(vals), tailspec_tally(vals, '{}')), 0.5) END;
END $$;

CREATE OR REPLACE AGGREGATE tail_theta(x float8) (
  SFUNC = array_append, STYPE = float8[], FINALFUNC = tailspec_final_theta, PARALLEL = SAFE);

CREATE OR REPLACE FUNCTION tailspec_final_sketch(vals float8[]) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  vals := tailspec_values('tail_sketch', vals);
  RETURN CASE WHEN vals IS NOT NULL
              THEN tailspec_write(tailspec_sketch(1, tailspec_blocks_of(vals), tailspec_tally(vals, '{}'))) END;
END $$;

CREATE OR REPLACE AGGREGATE tail_sketch(x float8) (
  SFUNC = array_append, STYPE = float8[], FINALFUNC = tailspec_final_sketch, PARALLEL = SAFE);

CREATE OR REPLACE FUNCTION tailspec_final_series(vals float8[]) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  vals := tailspec_values('tail_series', vals);
  IF cardinality(vals) > 100000000 THEN
    PERFORM tailspec_refuse('tail_series', 'a series holds at most 100,000,000 values. '
      'Use a sketch, which has no such limit, or split the rows into periods');
  END IF;
  RETURN CASE WHEN vals IS NOT NULL
              THEN tailspec_seal(3, 1, int8send(cardinality(vals)) || tailspec_write_doubles(vals)) END;
END $$;

CREATE OR REPLACE AGGREGATE tail_series(x float8) (
  SFUNC = array_append, STYPE = float8[], FINALFUNC = tailspec_final_series, PARALLEL = SAFE);

-- An aggregate cannot tell whether it was given an ORDER BY, so pooling always follows the order of arrival.
CREATE OR REPLACE FUNCTION tailspec_final_merge(sketches bytea[]) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  sketches := array_remove(sketches, NULL);
  RETURN CASE WHEN sketches <> '{}' THEN tailspec_write(tailspec_merge_weighted('tail_merge', sketches)) END;
END $$;

CREATE OR REPLACE AGGREGATE tail_merge(s bytea) (
  SFUNC = array_append, STYPE = bytea[], FINALFUNC = tailspec_final_merge, PARALLEL = SAFE);

CREATE OR REPLACE FUNCTION tailspec_step_at(state bytea, x float8, place bigint) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  IF x IS NULL THEN
    RETURN state;
  ELSIF abs(x) >= 'Infinity' THEN
    PERFORM tailspec_values('tail_sketch_at', ARRAY[x]);
  ELSIF place IS NULL THEN
    PERFORM tailspec_refuse('tail_sketch_at', 'argument 2 must be a whole number that fits a BIGINT, but is NULL');
  ELSIF place NOT BETWEEN 1 AND 4611686018427387904 THEN
    PERFORM tailspec_refuse('tail_sketch_at', 'position ' || place || ' is out of range; positions run from 1 to 2^62');
  END IF;
  RETURN tailspec_add_row('tail_sketch_at', state, float8send(x) || int8send(place));
END $$;

CREATE OR REPLACE FUNCTION tailspec_final_at(state bytea) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN tailspec_settle('tail_sketch_at', state);
END $$;

CREATE OR REPLACE AGGREGATE tail_sketch_at(x float8, "position" bigint) (
  SFUNC = tailspec_step_at, STYPE = bytea, FINALFUNC = tailspec_final_at, PARALLEL = SAFE);

CREATE OR REPLACE FUNCTION tailspec_step_counts(state bytea, x float8, times float8) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  IF abs(x) >= 'Infinity' THEN
    PERFORM tailspec_values('tail_sketch_counts', ARRAY[x]);
  END IF;
  RETURN CASE WHEN x IS NULL THEN state ELSE tailspec_add_bucket('tail_sketch_counts', state, x, x, times) END;
END $$;

-- Views may depend on the form whose count is numeric.
CREATE OR REPLACE FUNCTION tailspec_step_counts(state bytea, x float8, times numeric) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN tailspec_step_counts(state, x, times::float8);
END $$;

CREATE OR REPLACE FUNCTION tailspec_final_counts(state bytea) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN tailspec_settle('tail_sketch_counts', state);
END $$;

CREATE OR REPLACE AGGREGATE tail_sketch_counts(x float8, count numeric) (
  SFUNC = tailspec_step_counts, STYPE = bytea, FINALFUNC = tailspec_final_counts, PARALLEL = SAFE);

CREATE OR REPLACE AGGREGATE tail_sketch_counts(x float8, count float8) (
  SFUNC = tailspec_step_counts, STYPE = bytea, FINALFUNC = tailspec_final_counts, PARALLEL = SAFE);

CREATE OR REPLACE FUNCTION tailspec_step_buckets(state bytea, low float8, high float8, times float8) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN CASE WHEN coalesce(low, high) IS NULL THEN state ELSE tailspec_add_bucket(
    'tail_sketch_buckets', state, coalesce(low, '-Infinity'), coalesce(high, 'Infinity'), times) END;
END $$;

CREATE OR REPLACE FUNCTION tailspec_final_buckets(state bytea) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN tailspec_settle('tail_sketch_buckets', state);
END $$;

CREATE OR REPLACE AGGREGATE tail_sketch_buckets(low float8, high float8, count float8) (
  SFUNC = tailspec_step_buckets, STYPE = bytea, FINALFUNC = tailspec_final_buckets, PARALLEL = SAFE);

-- No built-in step takes two numbers, and one in PL/pgSQL would copy all earlier rows for each new one.
CREATE OR REPLACE FUNCTION tailspec_step_pairs(state bytea, x float8, y float8) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  PERFORM tailspec_needs_java('tail_pairs', 'this function');
END $$;

CREATE OR REPLACE AGGREGATE tail_pairs(x float8, y float8) (SFUNC = tailspec_step_pairs, STYPE = bytea, PARALLEL = SAFE);
