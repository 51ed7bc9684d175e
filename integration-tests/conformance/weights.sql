-- Weights, counts and comparisons. ../reference/check.py computes the printed numbers.

-- case: weights make fewer effective rows
SELECT tail_count(tail_merge(tail_weight(s, POWER(0.5e0, 2 - part)))), tail_count(tail_merge(tail_weight(s, part) ORDER BY part))
FROM stored
-- rows:
-- 2333 | 1800

-- case: a weighted spectrum
SELECT j, y FROM tail_spectrum((SELECT tail_merge(tail_weight(s, 1 + part)) FROM stored)) WHERE j <= 3 ORDER BY j
-- rows:
-- 1 | 1.48872990681
-- 2 | 2.0835487468
-- 3 | 2.72035334245

-- case: equal weights in groups
SELECT ticker, tail_alpha_of(tail_merge(tail_weight(s, 0.25) ORDER BY day))
FROM (SELECT ticker, day, tail_sketch(x ORDER BY ts) AS s FROM trades GROUP BY ticker, day) k GROUP BY ticker ORDER BY ticker
-- same as:
SELECT ticker, tail_alpha_of(tail_merge(s ORDER BY day))
FROM (SELECT ticker, day, tail_sketch(x ORDER BY ts) AS s FROM trades GROUP BY ticker, day) k GROUP BY ticker ORDER BY ticker

-- case: a weighted sketch is a value like any other
SELECT part, tail_alpha_of(w) FROM (SELECT part, tail_weight(s, 2) AS w FROM stored) k WHERE w IS NOT NULL ORDER BY part
-- same as:
SELECT part, tail_alpha_of(s) FROM stored WHERE part < 3 ORDER BY part

-- case: a negative weight
SELECT tail_weight(s, -1) FROM stored
-- error: 22023 a weight must be finite and not negative

-- case: counts
SELECT tail_count(s), tail_alpha_of(s), tail_quantile(s, 0.99), COALESCE(tail_theta_of(s), 0)
FROM (SELECT tail_sketch_counts(volume, c) AS s FROM (SELECT volume, COUNT(*) AS c FROM trades GROUP BY volume) f) k
-- same as:
SELECT tail_count(s), tail_alpha_of(s, 'method=shuffled'), tail_quantile(s, 0.99), 0
FROM (SELECT tail_sketch(volume ORDER BY ts) AS s FROM trades) k

-- case: a negative count
SELECT tail_sketch_counts(x, -price) FROM trades
-- error: 22023 a count must be a number from 0 up

-- case: two tails compared
SELECT tail_compare(tail_sketch(x ORDER BY ts) FILTER (WHERE i <= 1500), tail_sketch(x * x ORDER BY ts) FILTER (WHERE i > 1500))
FROM trades
-- rows:
-- 7.19115410455e-05

-- case: one sketch compared with several
SELECT b.part, tail_compare(a.s, b.s) FROM stored a JOIN stored b ON a.part = 0 AND b.part > 0 ORDER BY b.part
-- same as:
SELECT part, tail_compare(s, (SELECT s FROM stored WHERE part = 0)) FROM stored WHERE part > 0 ORDER BY part
