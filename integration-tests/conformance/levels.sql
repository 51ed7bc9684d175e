-- Risk measures. ../reference/check.py computes the printed numbers.

-- case: a power tail from a series
SELECT tail_quantile(s, 0.5), tail_quantile(s, 0.99), tail_quantile(s, 0.99999, 'model=power'),
  tail_shortfall(s, 0.95, 'model=power'), tail_shortfall(s, 0.99999, 'method=auto')
FROM (SELECT tail_series(x ORDER BY ts) AS s FROM trades) k
-- rows:
-- 1.58568103443 | 22.4650898721 | 2169.93741217 | 24.2206172986 | 6286.98735363

-- case: a power tail from a sketch's largest values
SELECT tail_quantile(s, 0.99), tail_quantile(s, 0.99999, 'method=auto'), tail_shortfall(s, 0.99999, 'model=power')
FROM (SELECT tail_sketch(x ORDER BY ts) AS s FROM trades) k
-- rows:
-- 22.4650898721 | 2169.93741217 | 6286.98735363

-- case: quantiles of any tail
SELECT tail_quantile_low(s, 0.99), tail_quantile_high(s, 0.99),
  tail_quantile_low(s, 0.99999), tail_quantile(s, 0.99999), tail_quantile_high(s, 0.99999)
FROM (SELECT tail_series(x ORDER BY ts) AS s FROM trades) k
-- rows:
-- 18.8464339221 | 28.1252239075 | 1055.99173309 | 3032.75400836 | 8791.06336083

-- case: shortfalls of any tail
SELECT tail_shortfall_low(s, 0.9999), tail_shortfall(s, 0.9999), tail_shortfall_high(s, 0.9999)
FROM (SELECT tail_series(LN(x) ORDER BY ts) AS s FROM trades) k
-- rows:
-- 5.05948747095 | 7.07229139389 | 11.3116760399

-- case: return levels in years
SELECT period, m, return_level, level_low, level_high, observed
FROM tail_levels((SELECT tail_series(x ORDER BY ts) FROM trades), 'per_year=250, periods=100 1000') ORDER BY period
-- rows:
-- 100 | 25000 | 1151.16804492 | 495.766112653 | 2714.69934571 | NULL
-- 1000 | 250000 | 5751.13629942 | 1738.07478838 | 19155.8500928 | NULL

-- case: the scalars give the table's levels
SELECT tail_return_level_low(s, 50, 'per_year=250'), tail_return_level(s, 12500), tail_return_level_high(s, 12500)
FROM (SELECT tail_sketch(x - 9 ORDER BY ts) AS s FROM trades) k
-- same as:
SELECT level_low, return_level, level_high
FROM tail_levels((SELECT tail_sketch(x - 9 ORDER BY ts) FROM trades), 'periods=12500')

-- case: inverses
SELECT tail_probability(s, tail_quantile(s, 0.99999)), tail_return_period(s, tail_return_level(s, 25000), 'per_year=250')
FROM (SELECT tail_sketch(x ORDER BY ts) AS s FROM trades) k
-- rows:
-- 0.00001 | 100

-- case: levels below zero
SELECT tail_quantile(tail_series(x - 2 ORDER BY ts), 0.1), tail_quantile(tail_sketch(-x ORDER BY ts), 0.99) FROM trades
-- rows:
-- -0.931987916882 | -1.00708333354

-- case: the rows' own quantile and shortfall
SELECT tail_quantile(s, 0.9995, 'model=empirical'), tail_shortfall(s, 0.9985, 'model=empirical'),
  tail_quantile(s, 0.99999, 'model=empirical')
FROM (SELECT tail_sketch(x ORDER BY ts) AS s FROM trades) k
-- rows:
-- 231.52725142 | 218.074139376 | NULL

-- case: a bound
SELECT tail_quantile(s, 0.99999, 'bound=0'), tail_quantile_high(s, 0.99999, 'bound=0')
FROM (SELECT tail_series(-1 / x ORDER BY ts) AS s FROM trades) k
-- rows:
-- -0.000342858126391 | -5.53812850729e-07

-- case: a bound that a row passes
SELECT tail_quantile(s, 0.5, 'bound=0') FROM stored
-- error: 22023 tail_quantile: bound must be at least the largest value

-- case: a percentage as a probability
SELECT tail_quantile(s, 99) FROM stored
-- error: 22023 tail_quantile: p must be between 0 and 1
