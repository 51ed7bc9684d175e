-- The aggregates collect their rows with array_append, which is linear and far cheaper than a step in PL/pgSQL, and do
-- their work at the end. They have no combine function, since parallel workers would mix up the order of the rows.

CREATE OR REPLACE FUNCTION tailspec_final_alpha(vals float8[]) RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  RETURN tailspec_alpha(tailspec_values('tail_alpha', vals));
END $$;

CREATE OR REPLACE AGGREGATE tail_alpha(x float8) (
  SFUNC = array_append, STYPE = float8[], FINALFUNC = tailspec_final_alpha, PARALLEL = SAFE);

CREATE OR REPLACE FUNCTION tailspec_final_theta(vals float8[]) RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  vals := tailspec_values('tail_theta', vals);
  RETURN CASE WHEN vals IS NOT NULL THEN tailspec_theta(
    tailspec_theta_limit(tailspec_spectrum_of(tailspec_blocks_of(vals)), tailspec_tally(vals, '{}')), 0.5) END;
END $$;

CREATE OR REPLACE AGGREGATE tail_theta(x float8) (
  SFUNC = array_append, STYPE = float8[], FINALFUNC = tailspec_final_theta, PARALLEL = SAFE);

CREATE OR REPLACE FUNCTION tailspec_final_sketch(vals float8[]) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
BEGIN
  vals := tailspec_values('tail_sketch', vals);
  RETURN CASE WHEN vals IS NOT NULL THEN tailspec_write(1, tailspec_blocks_of(vals), tailspec_tally(vals, '{}')) END;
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
              THEN tailspec_seal(3, int8send(cardinality(vals)) || tailspec_write_doubles(vals)) END;
END $$;

CREATE OR REPLACE AGGREGATE tail_series(x float8) (
  SFUNC = array_append, STYPE = float8[], FINALFUNC = tailspec_final_series, PARALLEL = SAFE);

-- An aggregate cannot tell whether it was given an ORDER BY, so pooling always follows the order of arrival.
CREATE OR REPLACE FUNCTION tailspec_final_merge(sketches bytea[]) RETURNS bytea
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $$
DECLARE
  bytes bytea;
  sample tailspec_sample;
  n bigint;
  pooled tailspec_blocks[] := '{}';
  positioned tailspec_blocks[] := '{}';
  histograms tailspec_histogram[] := '{}';
  blocks tailspec_blocks;
BEGIN
  FOREACH bytes IN ARRAY sketches LOOP
    CONTINUE WHEN bytes IS NULL;
    sample := tailspec_read('tail_merge', bytes);
    blocks := sample.blocks;
    n := coalesce(n, 0) + blocks.n;
    CONTINUE WHEN blocks.n = 0;
    IF n > 17592186044415 THEN
      PERFORM tailspec_refuse('tail_merge', 'a sketch holds at most 17592186044415 rows');
    ELSIF sample.kind = 2 THEN
      positioned := positioned || blocks;
    ELSE
      pooled := pooled || blocks;
    END IF;
    histograms := histograms
      || CASE sample.kind WHEN 3 THEN tailspec_tally(sample.series, '{}') ELSE sample.histogram END;
    IF cardinality(histograms) = 64 THEN
      histograms := ARRAY[tailspec_tally('{}', histograms)];
    END IF;
  END LOOP;
  IF n IS NULL THEN
    RETURN NULL;
  END IF;
  blocks := CASE WHEN positioned = '{}' THEN tailspec_pool(pooled)
                 WHEN pooled = '{}' THEN tailspec_join('tail_merge', positioned)
                 ELSE tailspec_pool(ARRAY[tailspec_pool(pooled), tailspec_join('tail_merge', positioned)]) END;
  RETURN tailspec_write(CASE WHEN pooled = '{}' AND n > 0 THEN 2 ELSE 1 END, blocks, tailspec_tally('{}', histograms));
END $$;

CREATE OR REPLACE AGGREGATE tail_merge(s bytea) (
  SFUNC = array_append, STYPE = bytea[], FINALFUNC = tailspec_final_merge, PARALLEL = SAFE);
