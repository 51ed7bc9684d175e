-- Quantiles and expected shortfall, with a power tail in place of the two largest values. See docs/methods.md.

-- The power tail up to rank 1, where its log2 is given, and a straight line from there to the value at rank 2.
CREATE OR REPLACE FUNCTION tailspec_modelled(log_tail float8, alpha float8, joint float8, rank float8) RETURNS float8
IMMUTABLE PARALLEL SAFE
RETURN joint + tailspec_product(greatest(0, tailspec_exp2(log_tail - tailspec_log2(least(rank, 1)) / alpha) - joint),
                                least(1, 2 - rank));

-- The level that a row exceeds with this chance, or the mean of the rows above it.
CREATE OR REPLACE FUNCTION tailspec_level(sample tailspec_sample, r tailspec_request, chance float8, shortfall boolean)
RETURNS float8 LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  n bigint := (sample.blocks).n;
  h tailspec_histogram := tailspec_distribution(sample);
  f tailspec_fit := tailspec_fit_sample(sample, r);
  capped boolean := f.status = 'flat' AND tailspec_ties(h) > 1;
  anchor int := least(16, floor(sqrt(
    (SELECT count(*) FROM unnest(h.top[:256]) x WHERE x > 0) + (SELECT coalesce(sum(c), 0) FROM unnest(h.counts) c))));
  rank float8 := chance * (n - 1);
  log_tail float8;
  level float8;
  top float8;
BEGIN
  IF f.alpha IS NOT NULL AND NOT capped AND anchor >= 2 THEN
    log_tail := greatest(tailspec_log2(h.top[3]), tailspec_log2(h.top[anchor + 1]) + tailspec_log2(anchor) / f.alpha);
  END IF;
  IF log_tail IS NOT NULL AND rank < 2 THEN
    level := tailspec_modelled(log_tail, f.alpha, h.top[3], rank);
  ELSIF capped OR chance * n >= 0.5 THEN
    level := tailspec_value_at(h, n, rank);
  END IF;
  IF NOT shortfall THEN
    RETURN nullif(level, 'Infinity');
  ELSIF level IS NULL OR f.alpha <= 1 OR (log_tail IS NULL AND NOT capped) THEN
    RETURN NULL;
  ELSIF capped THEN
    level := tailspec_product(tailspec_half_mean(h, n, 0, rank), 2);
  ELSIF rank <= 1 THEN
    level := tailspec_product(level, 1 / (1 - 1 / f.alpha));
  ELSE
    -- The ranks up to 1, those on the line to rank 2, and the observed ones, each by half its share.
    top := tailspec_modelled(log_tail, f.alpha, h.top[3], 1);
    level := tailspec_product(
      tailspec_product(tailspec_product(top, (1 / (1 - 1 / f.alpha) + (least(rank, 2) - 1) / 2) / rank), 0.5)
      + tailspec_product(greatest(level, h.top[3]), (least(rank, 2) - 1) / 4 / rank)
      + CASE WHEN rank > 2 THEN tailspec_product(tailspec_half_mean(h, n, 2, rank), 1 - 2 / rank) ELSE 0 END, 2);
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
