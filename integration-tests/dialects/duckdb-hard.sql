-- !setup
CREATE TABLE daily AS SELECT ticker, ts::date AS d, tail_sketch(volume ORDER BY ts) AS s, NULLIF(count(volume),0) AS n FROM trades GROUP BY 1, 2
-- Ibis aliases
SELECT "t1"."ticker", {{"t1"."volume"|"t1"."ts" ASC}} AS "n" FROM (SELECT * FROM "trades" AS "t0" WHERE "t0"."price" > 105) AS "t1" GROUP BY 1
-- dbplyr nesting
SELECT q01.* FROM (SELECT ticker, {{volume|ts}} AS n FROM (SELECT trades.* FROM trades WHERE (NOT((volume IS NULL)))) q01 GROUP BY ticker) q01 WHERE (n > 10.0)
-- EXCLUDE, REPLACE and ORDER BY ALL
SELECT * EXCLUDE (side) REPLACE (n * 2 AS n) FROM (SELECT ticker, side, {{volume|ts}} n FROM trades GROUP BY ALL) ORDER BY ALL
-- trailing commas
SELECT ticker, side, {{volume|ts}} AS n, FROM trades GROUP BY ticker, side,
-- dot chaining
SELECT ticker.lower().left(2) k, {{volume.abs().sqrt()|ts}} FROM trades GROUP BY ALL
-- GROUP BY ALL with uncommon aggregates
SELECT ticker, geomean(price), wavg(price, volume), mad(price), arg_max(id, ts), {{volume|ts}} FROM trades GROUP BY ALL
-- GROUP BY ALL with a window
SELECT ticker, {{volume|ts}} n, rank() OVER (ORDER BY ticker) FROM trades GROUP BY ticker
-- UNPIVOT then aggregate
SELECT name, {{value|id}} FROM (UNPIVOT (SELECT id, price, volume::double AS volume FROM trades) ON price, volume) GROUP BY name
-- positional references
SELECT #1, {{#2|#3}} FROM (SELECT ticker, volume, ts FROM trades) GROUP BY 1
-- a sketch read by position
SELECT octet_length(#2) > 100 FROM (SELECT ticker, [[tail_sketch(volume ORDER BY ts)|||repeat('x', 500)::blob]] AS s FROM trades GROUP BY 1) WHERE [[tail_count(s)|||1]] > 0
-- a sketch in a struct of the row
WITH d AS (SELECT ticker, [[tail_sketch(volume ORDER BY ts)|||repeat('x', 500)::blob]] AS s FROM trades GROUP BY 1) SELECT length(to_json(x)) > 200 FROM d x WHERE [[tail_count(s)|||1]] > 0
-- !target
CREATE TABLE kept(ticker text, s blob)
-- MERGE that inserts whole rows [refused]
MERGE INTO kept USING (SELECT ticker, tail_sketch(volume ORDER BY ts) AS s FROM trades GROUP BY 1) n ON kept.ticker = n.ticker WHEN NOT MATCHED AND tail_count(n.s) > 100 THEN INSERT
-- what it stored
SELECT [[count(*) FROM kept|||0]]
-- ROLLUP with NULL keys and GROUPING_ID
SELECT NULLIF(ticker,'ACME') k, NULLIF(id%3,1) m, GROUPING_ID(k, m), {{volume|ts}} FROM trades GROUP BY ROLLUP (k, m)
-- CUBE of swapped and zero keys
SELECT id%3 a, (id//3)%3 b, {{volume|ts}} FROM trades GROUP BY CUBE (a, b)
-- empty lists, NULL lists and lists of NULL
SELECT k::text, n FROM (SELECT CASE id%5 WHEN 0 THEN [] WHEN 1 THEN [NULL] WHEN 2 THEN [0] WHEN 3 THEN [0, 0] END k, {{volume|ts}} n FROM trades GROUP BY 1)
-- hugeint keys whose halves cancel
SELECT ((id%5 - 1)::hugeint * 18446744073709551617) k, (id%3 - 1)::hugeint, {{volume|ts}} FROM trades GROUP BY ALL
-- hugeint keys 0 and -1, by ROLLUP
SELECT (-(id%3 = 0)::int)::hugeint k, {{volume|ts}} FROM trades GROUP BY ROLLUP (k)
-- equal intervals spelt apart
SELECT {{volume|ts}} FROM trades GROUP BY [INTERVAL 1 MONTH, INTERVAL 30 DAY, INTERVAL 720 HOUR, INTERVAL 1 DAY][1 + id%4]
-- a threshold of 0 or -1 from SUM
SELECT k, [[round(tail_probability((SELECT tail_sketch(x) FROM (SELECT (i % 4 - 2.5)::double x FROM range(4000) r(i))), k), 1)|||CASE k WHEN 0 THEN 0.3 ELSE 0.5 END]] BETWEEN 0.4 AND 0.6 FROM (SELECT sum(v) k FROM (VALUES (1, 0), (2, -1)) t(g, v) GROUP BY g)
-- a grid of probabilities
SELECT p, [[round(tail_quantile(s, p), 6)|||round(l[1] + p * (l[-1] - l[1]), 6)]] FROM (SELECT [[tail_sketch(i) s|||list(i ORDER BY i) l]] FROM range(1, 22) r(i)), unnest([0.1, 0.5, 0.8]) u(p)
-- POSITIONAL JOIN
SELECT {{a.volume * b.range|a.id}} FROM (FROM trades ORDER BY id) a POSITIONAL JOIN range(5000) b
-- SEMI and ANTI joins
SELECT ticker, {{volume|ts}} FROM trades SEMI JOIN symbols USING (ticker) ANTI JOIN (SELECT 'BOLT' ticker) x USING (ticker) GROUP BY ALL
-- glob with filename
SELECT filename, {{volume|ts}} FROM read_parquet('trades*.parquet', filename = true, union_by_name = true) GROUP BY ALL
-- a seeded sample
SELECT ticker, count(*), {{volume|ts}} FROM trades TABLESAMPLE reservoir(500 ROWS) REPEATABLE (3) GROUP BY ALL
-- struct of results
SELECT ticker, {'n': {{volume|ts}} , 'top': max(volume)}::text FROM trades GROUP BY ticker
-- rolling merge by date range
SELECT ticker, d, [[tail_count(tail_merge(s ORDER BY d) OVER w)|||sum(n) OVER w]] FROM daily WINDOW w AS (PARTITION BY ticker ORDER BY d RANGE BETWEEN INTERVAL 6 DAYS PRECEDING AND CURRENT ROW)
-- scalar on arg_max
SELECT ticker, [[tail_count(arg_max(s, d))|||arg_max(n, d)]] FROM daily GROUP BY ALL
-- scalar in a list comprehension [refused]
SELECT ticker, [ [[tail_count(x)|||x]] FOR x IN list([[s|||n]] ORDER BY d)][1] FROM daily GROUP BY 1
-- a lambda's variable named like a column
SELECT ticker, d, list_transform(l, lambda s: [[tail_count(s)|||s]])::text FROM (SELECT *, list([[s|||n]]) OVER (PARTITION BY ticker ORDER BY d ROWS 1 PRECEDING) l FROM daily)
-- !a variable
SET VARIABLE cut = 500
-- getvariable and query_table
SELECT ticker, {{volume|ts}} FROM query_table('trades') WHERE volume > getvariable('cut') GROUP BY ALL
-- SUMMARIZE of a query
SELECT column_name, max FROM (SUMMARIZE SELECT ticker, {{volume|ts}} n FROM trades GROUP BY 1)
-- COPY TO
COPY (SELECT ticker, {{volume|ts}} n FROM trades GROUP BY 1) TO '[[o|||n]].csv'
-- what it wrote
FROM '[[o|||n]].csv'
-- !the session sorts downwards by default
SET default_order = 'DESC'
-- an explicit ASC under default_order
SELECT [[tail_series(price ORDER BY id ASC) = tail_series(price ORDER BY -id DESC)|||list(price ORDER BY id ASC) = list(price ORDER BY -id DESC)]] FROM trades
