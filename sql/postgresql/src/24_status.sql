-- Decides the status of a fit, and words it.

CREATE OR REPLACE FUNCTION tailspec_no_fit(status text, message text) RETURNS tailspec_fit IMMUTABLE PARALLEL SAFE
RETURN (NULL, NULL, NULL, NULL, NULL, NULL, status, message)::tailspec_fit;

CREATE OR REPLACE FUNCTION tailspec_no_slope() RETURNS tailspec_fit IMMUTABLE PARALLEL SAFE
RETURN tailspec_no_fit('flat', 'The maxima do not grow with the block size, so there is no slope to measure. '
  'Look for a cap or a trend in the values, or use more rows.');

-- Whether the rows are enough, and in an order that can be time.
CREATE OR REPLACE FUNCTION tailspec_has_order(s tailspec_spectrum) RETURNS boolean IMMUTABLE PARALLEL SAFE
RETURN s.n >= 32 AND s.trend = 3;

-- The reason why scales j1 to j2 cannot be fitted, or NULL.
CREATE OR REPLACE FUNCTION tailspec_obstacle(s tailspec_spectrum, j1 int, j2 int, needed int) RETURNS tailspec_fit
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
  IF s.n < 32 THEN
    RETURN tailspec_no_fit('too_few_rows',
      format('An estimate needs 32 rows, and this group has %s. Use larger groups, or merge sketches.', s.n));
  ELSIF s.trend = 0 THEN
    RETURN tailspec_no_fit('flat', 'All values are equal, so there is no tail to measure.');
  ELSIF s.trend < 3 THEN
    RETURN tailspec_no_fit('sorted', 'The values only rise or only fall, so their order is not time. Order them by '
      'time, or use method=shuffled (on a series also hill or moment) if they have no natural order.');
  ELSIF j2 - j1 + 1 < needed THEN
    RETURN tailspec_no_fit('too_few_scales', format('The fit needs %s scales. ', needed) || CASE
      WHEN s.last_scale - s.first_scale + 1 < needed THEN 'Long runs of zero or negative values leave too few. '
        'For alpha, filter those rows out, or use ABS or a minus sign for the other tail. Keep them for return levels, whose periods count rows.'
      ELSE format('This group has scales %s to %s. Widen j1 and j2.', s.first_scale, s.last_scale) END);
  ELSIF s.y[j2] - s.y[j1] < 1e-9 THEN
    RETURN tailspec_no_slope();
  END IF;
  RETURN NULL;
END $$;

-- 1 if the top scales are significantly steeper than the fit, −1 if flatter, and otherwise 0.
CREATE OR REPLACE FUNCTION tailspec_top_slope(s tailspec_spectrum, f tailspec_fit) RETURNS int
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  top tailspec_line;
  most float8;
BEGIN
  IF f.j2 - 6 <= f.j1 THEN
    RETURN 0;
  END IF;
  top := tailspec_regress(s, f.j2 - 6, f.j2, true);
  most := exp(tailspec_critical(0.995) * tailspec_error(s.n, top.weights));
  RETURN (top.slope * f.alpha > most)::int - (top.slope * f.alpha < 1 / most)::int;
END $$;

CREATE OR REPLACE FUNCTION tailspec_capped(f tailspec_fit) RETURNS tailspec_fit IMMUTABLE PARALLEL SAFE
RETURN (f.alpha, f.low, f.high, f.j1, f.j2, f.intercept, 'flat',
        'The largest values stop growing, so they look capped and alpha does not describe the extremes. '
        'Look for a limit, or set j2 below the scales where tail_spectrum flattens.')::tailspec_fit;

-- The largest positive values, descending.
CREATE OR REPLACE FUNCTION tailspec_largest(vals float8[]) RETURNS float8[]
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
BEGIN
  RETURN ARRAY(SELECT x FROM (SELECT unnest(vals) AS x) v WHERE x > 0 ORDER BY x DESC LIMIT 64);
END $$;

CREATE OR REPLACE FUNCTION tailspec_top(sample tailspec_sample) RETURNS float8[] IMMUTABLE PARALLEL SAFE
RETURN coalesce((sample.histogram).positive.top, tailspec_largest(sample.series));

-- Whether the maxima of 16 to 31 blocks are far below the value of that rank, or the spectrum is that of sorted stretches.
CREATE OR REPLACE FUNCTION tailspec_is_nearly_sorted(s tailspec_spectrum, top float8[]) RETURNS boolean
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  j int := s.last_scale - 4;
  ranked float8 := tailspec_log2(top[s.n >> greatest(j, 0)]);
BEGIN
  IF s.n >= 512 AND s.first_scale < j AND ranked - s.y[s.first_scale] > 1e-9
     AND s.y[j] - s.y[s.first_scale] < least(0.3, 0.03 * j) * (ranked - s.y[s.first_scale]) THEN
    RETURN true;
  END IF;
  FOR within IN 4..8 BY 2 LOOP
    j := j + 1;
    EXIT WHEN s.n < 256 OR s.first_scale > 1 OR within >= j;
    ranked := tailspec_log2(top[2 * (s.n >> j) + 1]);
    IF s.y[j] >= ranked AND s.y[3] - s.y[1] < 0.15 * (ranked - s.y[1])
       AND s.y[within] - s.y[within - 1] > 1.66::float8 ^ (within - 2) * (s.y[2] - s.y[1]) THEN
      RETURN true;
    END IF;
  END LOOP;
  RETURN false;
END $$;

-- Whether the largest value recurs while the next ones do not: a cap that the spectrum may not show.
CREATE OR REPLACE FUNCTION tailspec_has_cap(top float8[]) RETURNS boolean
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  ties int := cardinality(array_positions(top, top[1]));
BEGIN
  RETURN ties >= 4 AND (SELECT count(DISTINCT x) FROM unnest(top[ties + 1:ties + 4]) x) = 4;
END $$;

-- Whether the positive values are like 1 to 5: that few, and that close.
CREATE OR REPLACE FUNCTION tailspec_are_small_counts(sample tailspec_sample) RETURNS boolean
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  h tailspec_histogram;
BEGIN
  IF (SELECT count(DISTINCT x) FROM unnest(tailspec_top(sample)) x) > 5 THEN
    RETURN false;
  END IF;
  h := coalesce(sample.histogram, tailspec_tally(sample.series, '{}'));
  RETURN (SELECT count(*) <= 5 AND tailspec_ratio(max(x), min(x)) < 5.5
          FROM unnest((tailspec_steps_of(h, tailspec_rows(h.positive))).vals) x WHERE x > 0);
END $$;

-- Corrects a fit that has an estimate by what the values show, and the spectrum does not.
CREATE OR REPLACE FUNCTION tailspec_with_values(f tailspec_fit, s tailspec_spectrum, sample tailspec_sample,
                                                r tailspec_request) RETURNS tailspec_fit
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  top float8[] := tailspec_top(sample);
BEGIN
  IF tailspec_is_nearly_sorted(s, top) THEN
    RETURN tailspec_no_fit('sorted', 'The rows are nearly sorted by size, at least in long stretches, or follow a strong '
      'trend. Ties in the order key, such as a year alone, keep the order in which rows were stored: add a finer key, or '
      'use method=shuffled if there is none. Take a trend out, as returns do for prices.');
  ELSIF sample.kind = 6 AND EXISTS (
    SELECT FROM unnest('{0, 8, 64, 512}'::float8[]) rank, tailspec_edge_at((sample.edges).upper, rank) upper
    WHERE rank < tailspec_all_rows(sample.edges) / 2 AND upper > 0
      AND tailspec_product(upper, 0.8) > tailspec_edge_at((sample.edges).lower, rank)) THEN
    f.status := 'coarse';
    f.message := 'The large rows are known only by wide or open buckets. Alpha rests on their interpolation, and its '
      'interval is too narrow. Go by the quantiles, whose intervals allow for the buckets, or use finer ones.';
  ELSIF r.j2 IS NULL AND tailspec_has_cap(top) THEN -- Whoever sets j2 has left the top out on purpose.
    RETURN tailspec_capped(f);
  ELSIF f.status = 'ok' AND tailspec_are_small_counts(sample) THEN
    f.status := 'light_tail';
    f.message := 'The values are small counts, with too few sizes to show a tail. Read it as no evidence of a heavy '
      'tail, and use more rows or longer periods to tell.';
  END IF;
  RETURN f;
END $$;

-- The bend is the bias left in the upper scales: positive if their slopes have yet to fall.
CREATE OR REPLACE FUNCTION tailspec_judge(s tailspec_spectrum, f tailspec_fit, bend float8) RETURNS tailspec_fit
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  light boolean := f.alpha > greatest(3, tailspec_log2(2 * s.n) / 3);
  turn float8 := CASE WHEN abs(bend) > 0.1 THEN -bend ELSE tailspec_top_slope(s, f) END;
BEGIN
  IF abs(s.y[f.j2] - s.y[f.j2 - 1]) * f.alpha < 0.01
     AND (light OR bend > 0.1 OR (f.j2 - 2 >= s.first_scale AND abs(s.y[f.j2 - 1] - s.y[f.j2 - 2]) * f.alpha < 0.01))
  THEN
    RETURN tailspec_capped(f);
  ELSIF light THEN
    f.status := 'light_tail';
    f.message := 'Alpha is as large as exponential or normal data give in this many rows. Read it as no evidence of a '
      'heavy tail, and use more rows to tell.';
  ELSIF turn < 0 THEN
    f.status := 'unsettled';
    f.message := 'The spectrum is still flattening at the largest scales, so the far tail may be lighter than alpha '
      'says, or no power law. Look at tail_spectrum, or use more rows.';
  ELSIF turn > 0 THEN
    f.status := 'unsettled';
    f.message := 'The spectrum is still steepening at the largest scales, so the far tail may be heavier than alpha '
      'says. Look for outliers, a trend or long clusters in the values, or use more rows.';
  ELSE
    f.status := 'ok';
    f.message := 'The spectrum agrees with a heavy tail of this alpha. That does not rule out a lognormal or a power '
      'law that is cut off further out: tail_models compares them.';
  END IF;
  RETURN f;
END $$;
