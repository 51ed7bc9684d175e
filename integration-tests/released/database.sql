-- The H2 database that a release leaves for later ones. Each view has a table, then_<view>, with the release's answers.
CREATE TABLE trades AS
  SELECT i, CAST((i - 1) / 500 AS INT) AS day, ROUND(x, 3) - 0.5 AS x FROM tail_simulate('frechet, alpha=1.5', 2000);
CREATE TABLE daily AS
  SELECT day, tail_sketch(x ORDER BY i) AS sketch, tail_sketch_at(x, i) AS positioned, tail_series(x ORDER BY i) AS series
  FROM trades GROUP BY day;
ALTER TABLE daily ADD n BIGINT GENERATED ALWAYS AS (tail_count(sketch));
-- Each kind of value that format 2 added. The daily sketches have negative values, so they are of that format too.
CREATE TABLE format_2 AS
  SELECT 'counts' AS kind, tail_sketch_counts(x, MOD(i, 3)) AS sketch FROM trades
  UNION ALL SELECT 'weighted', tail_weight(sketch, 0.25) FROM daily WHERE day = 0
  UNION ALL SELECT 'blended', tail_merge(tail_weight(sketch, POWER(0.5, day))) FROM daily;
CREATE SCHEMA app;

CREATE VIEW aggregates AS
  SELECT day, tail_alpha(x ORDER BY i DESC NULLS LAST) FILTER (WHERE i > 5) AS alpha,
         tail_theta(x) WITHIN GROUP (ORDER BY i) AS theta
  FROM trades GROUP BY day;
CREATE VIEW scalars AS
  SELECT day, n, tail_alpha_of(sketch) AS alpha, tail_theta_of(sketch) AS theta, tail_count(positioned) AS positions,
         tail_alpha_of(series, 'method=hill') AS hill, tail_quantile(series, 0.5) AS median
  FROM daily;
CREATE VIEW merged AS
  SELECT tail_alpha_of(tail_merge(sketch ORDER BY day)) AS pooled, tail_alpha_of(tail_merge(positioned)) AS exact,
         tail_alpha_of(tail_merge(series ORDER BY day)) AS of_series
  FROM daily;
CREATE VIEW fits AS SELECT day, n, alpha, alpha_low, status FROM tail_fit('SELECT day, sketch FROM public.daily');
CREATE VIEW weights AS
  SELECT kind, tail_count(sketch) AS n, tail_alpha_of(sketch) AS alpha, tail_alpha_high(sketch) AS high,
         tail_count((SELECT tail_merge(s) FROM (TABLE format_2) AS f (k, s))) AS merged
  FROM format_2;

CREATE TABLE then_aggregates AS TABLE aggregates;
CREATE TABLE then_scalars AS TABLE scalars;
CREATE TABLE then_merged AS TABLE merged;
CREATE TABLE then_fits AS TABLE fits;
CREATE TABLE then_weights AS TABLE weights;
SHUTDOWN COMPACT;
