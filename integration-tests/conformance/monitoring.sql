-- Histograms, appending, and several quantiles at once.

-- case: fractional counts add up
SELECT tail_count(tail_sketch_counts(x, 0.25)), tail_count(tail_sketch_counts(volume, 1.5e0)) FROM trades
-- rows:
-- 750 | 4500

-- case: buckets of one value are counts
SELECT ticker, tail_sketch_buckets(volume, volume, 2) FROM trades GROUP BY ticker ORDER BY ticker
-- same as:
SELECT ticker, tail_sketch_counts(volume, 2) FROM trades GROUP BY ticker ORDER BY ticker

-- case: an interval from buckets runs between their edges
SELECT tail_count(s), tail_status(s), tail_quantile_low(s, 0.8), tail_quantile_high(s, 0.8), tail_quantile_low(s, 0.99)
FROM (SELECT tail_sketch_buckets(CASE WHEN x > 8 THEN 8 WHEN x > 2 THEN 2 END, CASE WHEN x <= 2 THEN 2 WHEN x <= 8 THEN 8 END, 1) AS s
      FROM trades) k
-- rows:
-- 3000 | coarse | 2 | 8 | 8

-- case: a filter leaves out whole buckets
SELECT tail_count(tail_sketch_buckets(k, k + 1, 0.5e0) FILTER (WHERE i <= 1000)), COUNT(*) FROM trades
-- rows:
-- 450 | 3000

-- case: buckets merge with sketches of rows
SELECT tail_count(m), tail_quantile(m, 0.999), tail_probability_high(m, 20)
FROM (SELECT tail_append(s, (SELECT tail_sketch_buckets(FLOOR(x), FLOOR(x) + 1, 1) FROM trades)) AS m FROM stored WHERE part = 0) k
-- same as:
SELECT 4000, tail_quantile(m, 0.999), tail_probability_high(m, 20)
FROM (SELECT tail_merge(s) AS m FROM (SELECT tail_sketch_buckets(FLOOR(x), FLOOR(x) + 1, 1) AS s FROM trades GROUP BY ticker
      UNION ALL SELECT s FROM stored WHERE part = 0) u) k

-- case: a bucket upside down
SELECT tail_sketch_buckets(x, x - 1, 1) FROM trades
-- error: 22023 its low edge cannot be above its high one

-- case: appending is merging in order, and a NULL side gives the other
SELECT a.part, tail_append(a.s, b.s) FROM stored a JOIN stored b ON b.part = a.part + 1 ORDER BY a.part
-- same as:
SELECT a.part, tail_merge(b.s ORDER BY b.part) FROM stored a JOIN stored b ON b.part IN (a.part, a.part + 1)
WHERE a.part < 3 GROUP BY a.part ORDER BY a.part

-- case: appending to nothing
SELECT b.part, tail_count(tail_append(a.s, b.s)) FROM stored a JOIN stored b ON a.part = 3 AND b.part >= 2 ORDER BY b.part
-- rows:
-- 2 | 1000
-- 3 | NULL

-- case: the table gives the scalars' quantiles
SELECT p, quantile, quantile_low, quantile_high, shortfall, shortfall_low, shortfall_high
FROM tail_quantiles((SELECT tail_sketch(LN(x) ORDER BY ts) FROM trades), 'probabilities=0.5 0.9999') WHERE p > 0.6
-- same as:
SELECT 0.9999e0, tail_quantile(s, 0.9999), tail_quantile_low(s, 0.9999), tail_quantile_high(s, 0.9999),
  tail_shortfall(s, 0.9999), tail_shortfall_low(s, 0.9999), tail_shortfall_high(s, 0.9999)
FROM (SELECT tail_sketch(LN(x) ORDER BY ts) AS s FROM trades) k

-- case: the limits of a probability invert those of the quantile
SELECT ROUND(1e4 * tail_probability_low(s, tail_quantile_low(s, 0.99))), ROUND(1e6 * tail_probability_high(s, tail_quantile_high(s, 0.9999)))
FROM (SELECT tail_series(x ORDER BY ts) AS s FROM trades) k
-- rows:
-- 100 | 100

-- case: values that have doubled
SELECT ROUND(100 * p), ROUND(1000 * ratio), CASE WHEN ratio_low > 1 AND ratio_high > 2 AND p_value < 0.001 THEN 'found' END
FROM tail_change((SELECT tail_sketch(x ORDER BY ts) FROM trades), (SELECT tail_sketch(2 * x ORDER BY ts) FROM trades),
                 'probabilities=0.5 0.95') ORDER BY p
-- rows:
-- 50 | 2000 | found
-- 95 | 2000 | found

-- case: wide buckets are said to hide a change, and narrow ones are not
SELECT ROUND(100 * p), CASE WHEN message LIKE '%wide bucket%' THEN 'wide' END
FROM tail_change((SELECT tail_sketch_buckets(FLOOR(4 * x), FLOOR(4 * x) + 1, 1) FROM trades), (SELECT tail_sketch(4 * x ORDER BY ts) FROM trades),
                 'probabilities=0.5 0.95') ORDER BY p
-- rows:
-- 50 | wide
-- 95 | NULL

-- case: each sketch against one [needs lateral]
SELECT a.part, c.ratio FROM stored a CROSS JOIN LATERAL tail_change(a.s, (SELECT s FROM stored WHERE part = 0), 'probabilities=0.9') c
WHERE a.part = 1
-- same as:
SELECT 1, tail_quantile(b.s, 0.9) / tail_quantile(a.s, 0.9) FROM stored a JOIN stored b ON a.part = 1 AND b.part = 0

-- case: pairs are the series of their first number
SELECT ticker, tail_alpha_of(tail_pairs(x, k ORDER BY ts DESC)), tail_count(tail_pairs(k, price)) FROM trades GROUP BY ticker ORDER BY ticker
-- same as:
SELECT ticker, tail_alpha_of(tail_series(x ORDER BY ts DESC)), COUNT(*) FROM trades WHERE k IS NOT NULL GROUP BY ticker ORDER BY ticker
