-- Quantiles and expected shortfall, with a power tail above a joining rank. See docs/methods.md.

-- The level that a row exceeds with this chance, or the mean of the rows above it.
CREATE OR REPLACE FUNCTION tailspec_level(sample tailspec_sample, r tailspec_request, chance float8, shortfall boolean)
RETURNS float8 LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  n bigint := (sample.blocks).n;
  h tailspec_histogram := tailspec_distribution(sample);
  f tailspec_fit := tailspec_fit_of(tailspec_fitted(sample, r.method), r);
  capped boolean := f.status = 'flat' AND tailspec_ties(h) > 1;
  positives bigint := (SELECT count(*) FROM unnest(h.top[:256]) x WHERE x > 0)
    + (SELECT coalesce(sum(c), 0) FROM unnest(h.counts) c);
  joint int := CASE WHEN f.alpha IS NULL OR capped THEN 0 ELSE least(16, floor(sqrt(positives))) END;
  rank float8 := chance * (n - 1);
  anchor float8 := tailspec_value_at(h, n, joint);
  level float8;
BEGIN
  IF joint > 0 AND rank < joint THEN
    level := greatest(anchor, tailspec_exp2(tailspec_log2(anchor) + tailspec_log2(joint / rank) / f.alpha));
  ELSIF capped OR chance * n >= 0.5 THEN
    level := tailspec_value_at(h, n, rank);
  END IF;
  IF shortfall THEN
    level := CASE
      WHEN level IS NULL OR f.alpha <= 1 OR (joint = 0 AND NOT capped) THEN NULL
      WHEN capped THEN tailspec_product(tailspec_half_mean(h, n, 0, rank), 2)
      WHEN rank <= joint THEN tailspec_product(level, 1 / (1 - 1 / f.alpha))
      ELSE tailspec_product(
        tailspec_product(tailspec_product(anchor, joint / rank / (1 - 1 / f.alpha)), 0.5)
        + tailspec_product(tailspec_half_mean(h, n, joint, rank), 1 - joint / rank), 2) END;
  END IF;
  RETURN nullif(level, 'Infinity');
END $$;

CREATE OR REPLACE FUNCTION tailspec_level_at(caller text, s bytea, p float8, options text, shortfall boolean)
RETURNS float8 LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  r tailspec_request := tailspec_request_of(caller, options);
BEGIN
  IF NOT (p > 0 AND p < 1) THEN
    PERFORM tailspec_refuse(caller, 'p must be between 0 and 1, such as 0.999, but is ' || p);
  END IF;
  RETURN tailspec_level(tailspec_read(caller, s), r, 1 - p, shortfall);
END $$;
