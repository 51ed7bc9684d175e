-- Peaks over a threshold and block maxima. ../reference/check.py computes the printed numbers.

-- case: a generalized Pareto fit
SELECT CAST(threshold AS DECIMAL(9, 3)), exceedances, clusters, CAST(scale AS DECIMAL(9, 3)), CAST(shape AS DECIMAL(9, 3)),
  CAST(scale_se AS DECIMAL(9, 3)), CAST(shape_se AS DECIMAL(9, 3)), CAST(log_likelihood AS DECIMAL(9, 3)), message
FROM tail_gpd((SELECT tail_series(CASE WHEN a.x > b.x THEN a.x ELSE b.x END ORDER BY a.i)
  FROM trades a JOIN moments b ON b.i = a.i + 1), 'r=2')
-- rows:
-- 12.034 | 149 | 72 | 8.739 | 0.74 | 1.876 | 0.2 | -281.367 | NULL

-- case: an extreme-value fit
SELECT blocks, CAST(location AS DECIMAL(9, 3)), CAST(scale AS DECIMAL(9, 3)), CAST(shape AS DECIMAL(9, 3)),
  CAST(location_se AS DECIMAL(9, 3)), CAST(scale_se AS DECIMAL(9, 3)), CAST(shape_se AS DECIMAL(9, 3)),
  CAST(log_likelihood AS DECIMAL(9, 3)), message
FROM tail_gev('SELECT tail_series(x ORDER BY ts) FROM trades', 'block=64')
-- rows:
-- 46 | 17.965 | 11.732 | 0.871 | 2.073 | 2.477 | 0.211 | -208.157 | NULL

-- case: peaks
SELECT first_row, last_row, peak_row, peak
FROM tail_peaks((SELECT tail_series(x ORDER BY ts) FROM trades), 'threshold=60, r=200') ORDER BY first_row
-- rows:
-- 273 | 413 | 273 | 218.318884727
-- 883 | 883 | 883 | 94.295769504
-- 1255 | 1255 | 1255 | 98.2042799638
-- 1965 | 2039 | 2039 | 244.70922777
-- 2259 | 2259 | 2259 | 135.63906243
-- 2709 | 2866 | 2709 | 333.210945481

-- case: a trend of one unit in a hundred rows
SELECT blocks, ROUND(1e3 * slope), CASE WHEN slope_p_value < 1e-9 AND slope_se < 1e-4 AND fit_p_value > 0.01 THEN 'found' END
FROM tail_gev((SELECT tail_pairs(LN(x) + i / 1e2, i ORDER BY ts) FROM trades), 'y=location, block=10, model=gumbel')
-- rows:
-- 300 | 10 | found

-- case: levels follow the covariate, and end at its last row
SELECT ROUND(tail_quantile(s, 0.999, 'model=gpd, quantile=0.9, y=location') - tail_quantile(s, 0.999, 'model=gpd, quantile=0.9, y=location, at=2000'))
FROM (SELECT tail_pairs(LN(x) + i / 1e2, i ORDER BY ts) AS s FROM trades) k
-- rows:
-- 10

-- case: censoring gives back the shape that a cap hides
SELECT exceedances, ROUND(3 * shape)
FROM tail_gpd('SELECT tail_pairs(CASE WHEN x < 20 THEN x ELSE 20 END, CASE WHEN x < 20 THEN 0 ELSE 1 END) FROM trades', 'y=censored, threshold=1')
-- rows:
-- 3000 | 2

-- case: the automatic threshold of capped claims lies well under the cap
SELECT CASE WHEN threshold < 2 THEN 1 END, ROUND(3 * shape)
FROM tail_thresholds('SELECT tail_pairs(CASE WHEN x < 5 THEN x ELSE 5 END, CASE WHEN x < 5 THEN 0 ELSE 1 END ORDER BY ts) FROM trades', 'y=censored')
WHERE selected
-- rows:
-- 1 | 2

-- case: a covariate without pairs
SELECT * FROM tail_gev((SELECT tail_series(x ORDER BY ts) FROM trades), 'y=location')
-- error: 22023 tail_pairs

-- case: thresholds count and average their excesses
SELECT exceedances, mean_excess FROM tail_thresholds((SELECT tail_series(x ORDER BY ts) FROM trades), 'thresholds=10')
-- same as:
SELECT COUNT(*), AVG(x) - 10 FROM trades WHERE x > 10

-- case: the selected threshold has the default fit
SELECT threshold, clusters, shape, p_value FROM tail_thresholds((SELECT tail_series(x ORDER BY ts) FROM trades WHERE i <= 500)) WHERE selected
-- same as:
SELECT threshold, clusters, shape, fit_p_value FROM tail_gpd((SELECT tail_series(x ORDER BY ts) FROM trades WHERE i <= 500))

-- case: a series is fully dependent on its logarithm, and not on its negative
SELECT a.joint_rows, a.chi, a.chi_high, a.chi_bar, b.joint_rows, b.chi_low
FROM tail_dependence((SELECT tail_pairs(x, LN(x) ORDER BY ts) FROM trades), 'probabilities=0.9') a
CROSS JOIN tail_dependence((SELECT tail_pairs(x, -x) FROM trades), 'probabilities=0.9') b
-- rows:
-- 300 | 1 | 1 | 1 | 0 | 0
