-- !stored sketches, with their counts beside them
CREATE TABLE kept AS SELECT ticker, id % 4 AS part, COUNT(volume) AS n, tail_sketch(volume ORDER BY id) AS s FROM trades GROUP BY ticker, id % 4
-- !few rows
CREATE TABLE few AS SELECT id, ticker, side, volume, price FROM trades WHERE id <= 200
-- in HAVING alone
SELECT ticker FROM trades WHERE id < 1000 GROUP BY ticker HAVING {{volume|id}} > 326
-- in ORDER BY alone
SELECT ticker FROM trades WHERE id < 1000 OR ticker = 'BOLT' GROUP BY ticker ORDER BY {{volume|id}} DESC LIMIT 1
-- in the list and in ORDER BY, with DISTINCT
SELECT DISTINCT {{volume|id}} FROM trades GROUP BY ticker, side ORDER BY {{volume|id}}
-- under a window of the database's
SELECT ticker, side, RANK() OVER (ORDER BY {{volume|id}} DESC), SUM({{volume|id}}) OVER (PARTITION BY ticker) FROM trades GROUP BY ticker, side
-- several values and orders
SELECT ticker, {{volume|id}}, {{price|id DESC}}, {{volume|ts, id}}, {{volume|id}} + 1 FROM trades GROUP BY ticker
-- each side of a union
SELECT 'a', {{volume|id}} FROM trades UNION ALL SELECT ticker, {{volume|id}} FROM few GROUP BY ticker ORDER BY 1
-- an aggregate of an aggregate
SELECT {{n|g}} FROM (SELECT id % 70 AS g, {{volume|id}} AS n FROM trades GROUP BY id % 70) q WHERE n > 170
-- named queries that build on each other
WITH a AS (SELECT ticker, side, {{volume|id}} AS n FROM trades GROUP BY ticker, side), b(t, m) AS (SELECT ticker, {{n|side}} FROM a GROUP BY ticker) SELECT t, m, n FROM a JOIN b ON t = ticker
-- a named query inside a subquery
WITH a AS (SELECT * FROM symbols) SELECT * FROM a, (WITH b AS (SELECT * FROM few WHERE id > 9) SELECT {{volume|id}} AS n FROM b) q
-- a recursive query
WITH RECURSIVE r(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM r WHERE i < 8) SELECT {{i|i}} FROM r
-- a subquery in WHERE
SELECT COUNT(*) FROM trades WHERE id > (SELECT {{volume|id}} FROM few)
-- IN and EXISTS
SELECT ticker FROM symbols WHERE ticker IN (SELECT ticker FROM few GROUP BY ticker HAVING {{volume|id}} > 65) OR NOT EXISTS (SELECT COUNT(*) FROM few HAVING {{volume|id}} > 0)
-- correlated, in the list
SELECT s.ticker, (SELECT {{t.volume|t.id}} FROM trades t WHERE t.ticker = s.ticker) FROM symbols s
-- correlated, in WHERE
SELECT f.id FROM few f WHERE f.side = 'buy' AND f.id > (SELECT {{g.volume|g.id}} FROM few g WHERE g.ticker = f.ticker)
-- correlated, over stored sketches
SELECT y.ticker, (SELECT [[tail_count(tail_merge(k.s ORDER BY k.part))|||SUM(k.n)]] FROM kept k WHERE k.ticker = y.ticker) FROM symbols y
-- a correlated scalar
SELECT y.ticker, (SELECT MAX([[tail_count(k.s)|||k.n]]) FROM kept k WHERE k.ticker = y.ticker AND k.part > 0) FROM symbols y
-- FILTER that leaves a group nothing
SELECT side, [[tail_count(tail_sketch(price ORDER BY id) FILTER (WHERE side = 'buy' AND id > 7))|||NULLIF(COUNT(CASE WHEN side = 'buy' AND id > 7 THEN 1 END), 0)]] FROM trades GROUP BY side
-- no rows
SELECT {{volume|id}}, COUNT(*) FROM trades WHERE id < 0
-- no groups
SELECT ticker, {{volume|id}} FROM trades WHERE id < 0 GROUP BY ticker
-- a group for each row, and a NULL key
SELECT volume, {{price|id}} FROM few GROUP BY volume
-- keys that differ in sign alone
SELECT ROUND(price - 113), {{volume|id}} FROM trades GROUP BY 1
-- keys that run together
SELECT a, b, {{volume|id}} FROM (SELECT id, volume, CASE WHEN id % 3 = 0 THEN 'x,' WHEN id % 3 = 1 THEN 'x' END AS a, CASE WHEN id % 2 = 0 THEN ',y' ELSE 'y' END AS b FROM few) q GROUP BY a, b
-- a constant beside the keys
SELECT 'all' AS label, ticker, {{volume|id}} FROM trades GROUP BY 1, 2
-- scalars on stored sketches
SELECT ticker, part, [[tail_count(s)|||n]], [[tail_count(s, '')|||n]] + 1 FROM kept
-- a scalar in WHERE, with OR
SELECT ticker, part FROM kept WHERE part BETWEEN 1 AND 2 AND ([[tail_count(s)|||n]] < 1000 OR ticker = 'ACME')
-- a scalar in the condition of a join
SELECT y.ticker, k.part FROM symbols y LEFT JOIN kept k ON k.ticker = y.ticker AND y.active AND [[tail_count(k.s)|||k.n]] < 1000
-- a scalar in WHERE, after a join that drops rows
SELECT k.ticker, k.part FROM kept k JOIN symbols y ON k.ticker = y.ticker WHERE y.sector = 'Energy' AND [[tail_count(k.s)|||k.n]] = 1000
-- a scalar that an outer query filters on
SELECT * FROM (SELECT k.ticker, [[tail_count(k.s)|||k.n]] AS c FROM kept k JOIN symbols y ON k.ticker = y.ticker WHERE y.sector = 'Energy') q WHERE c = 1000
-- a scalar as a key and inside an aggregate
SELECT [[tail_count(s)|||n]], SUM([[tail_count(s)|||n]]), [[tail_count(tail_merge(s))|||SUM(n)]] FROM kept GROUP BY [[tail_count(s)|||n]]
-- an argument that only some rows may reach
SELECT part, CASE WHEN part > 0 THEN [[tail_quantile(s, part / 4e0) > 0|||n > 0]] END FROM kept
-- an argument from the group
SELECT ticker, [[tail_quantile(tail_series(volume ORDER BY id), 1 - 10e0 / COUNT(*)) < 1000|||MAX(volume) < 1000]] FROM trades GROUP BY ticker
-- a sketch in a subquery, read twice and beside a stored one
SELECT q.ticker, [[tail_count(q.s)|||q.s]], [[tail_count(k.s)|||k.n]] FROM (SELECT ticker, [[tail_sketch(volume ORDER BY id)|||COUNT(volume)]] AS s FROM trades GROUP BY ticker) q JOIN kept k ON k.ticker = q.ticker AND [[tail_count(q.s)|||q.s]] > 0
-- a sketch in a subquery that is also compared
SELECT q.ticker, [[tail_count(q.s), q.s = k.s|||q.s, 1 = 1]] FROM (SELECT ticker, [[tail_sketch(volume ORDER BY id)|||COUNT(volume)]] AS s FROM trades WHERE id % 4 = 1 GROUP BY ticker) q JOIN kept k ON k.ticker = q.ticker AND k.part = 1
-- a subquery as an argument
SELECT id, [[tail_count((SELECT tail_sketch(volume) FROM few))|||(SELECT COUNT(volume) FROM few)]] FROM few WHERE id < 3
-- a sliding window
SELECT id, [[tail_count(tail_sketch(volume) OVER (PARTITION BY ticker ORDER BY id ROWS BETWEEN 5 PRECEDING AND 2 FOLLOWING))|||COUNT(volume) OVER (PARTITION BY ticker ORDER BY id ROWS BETWEEN 5 PRECEDING AND 2 FOLLOWING)]] FROM few
-- a window that starts empty
SELECT id, [[tail_count(tail_sketch(volume) OVER w)|||NULLIF(COUNT(volume) OVER w, 0)]] FROM few WINDOW w AS (ORDER BY id ROWS BETWEEN 2 PRECEDING AND 2 PRECEDING)
-- a window with peers
SELECT id, [[tail_count(tail_sketch(volume) OVER (ORDER BY ticker DESC))|||COUNT(volume) OVER (ORDER BY ticker DESC)]] FROM few
-- a window by range
SELECT id, [[tail_count(tail_sketch(price) OVER (ORDER BY volume + 30 RANGE BETWEEN 30 PRECEDING AND CURRENT ROW))|||COUNT(price) OVER (ORDER BY volume + 30 RANGE BETWEEN 30 PRECEDING AND CURRENT ROW)]] FROM few
-- a window that builds on a named one
SELECT id, [[tail_count(tail_sketch(volume) OVER (w ORDER BY id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING))|||NULLIF(COUNT(volume) OVER (w ORDER BY id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING), 0)]] FROM few WINDOW w AS (PARTITION BY side)
-- a window over groups
SELECT ticker, side, [[tail_count(tail_merge(tail_sketch(volume ORDER BY id)) OVER (PARTITION BY ticker ORDER BY side))|||SUM(COUNT(volume)) OVER (PARTITION BY ticker ORDER BY side)]] FROM few GROUP BY 1, 2 HAVING COUNT(*) > 1
-- a window over stored sketches
SELECT ticker, part, [[tail_count(tail_merge(s) OVER (PARTITION BY ticker ORDER BY part ROWS 1 PRECEDING))|||SUM(n) OVER (PARTITION BY ticker ORDER BY part ROWS 1 PRECEDING)]] FROM kept
-- query text, joined
SELECT y.sector, f.part, f.n FROM symbols y JOIN [[tail_fit('SELECT ticker, part, s FROM kept -- all of them')|||kept]] f ON f.ticker = y.ticker
-- a table function's rows as input
SELECT {{x|i}} FROM [[tail_simulate('pareto', 200)|||(SELECT id AS i, price AS x FROM few)]] g
-- a table function for each row [Calcite on SQLITE]
SELECT k.ticker, k.part, [[f.n|||k.n]] FROM kept k [[CROSS JOIN tail_fit(k.s) f|||]] WHERE k.part > 1 AND [[f.n|||k.n]] > 0
-- comments, quotes and names like ours
SELECT /* tail_alpha( */ 'tail_alpha(''x'')' AS tail_alpha, {{volume /* , */|id -- )
}} AS tail_count FROM trades -- '
-- words of clauses as names
SELECT q.qualify, {{q.volume|q.id}} FROM (SELECT id, volume, ticker AS "qualify" FROM few) q GROUP BY q.qualify
-- sums of doubles, which differ from run to run
SELECT ticker, COUNT(*), {{v|g}} FROM (SELECT ticker, id % 50 AS g, SUM(price * 1.1e0) AS v FROM trades GROUP BY 1, 2) q GROUP BY ticker
-- the present time
SELECT COUNT(*), {{volume|id}} FROM few WHERE CURRENT_TIMESTAMP IS NOT NULL
-- a correlated subquery with its own GROUP BY
SELECT y.ticker, (SELECT {{t.volume|t.id}} FROM few t WHERE t.ticker = y.ticker GROUP BY t.ticker) FROM symbols y
-- keys by number after a star
SELECT y.*, {{t.volume|t.id}} FROM symbols y LEFT JOIN few t ON t.ticker = y.ticker GROUP BY 1, 2, 3
-- an error under a CASE on another answer
SELECT ticker, CASE WHEN {{volume|id}} < 0 THEN [[tail_quantile(tail_sketch(volume), 7)|||0]] END FROM few GROUP BY ticker
-- a table function on a subquery, beside another table
SELECT y.ticker, f.n FROM symbols y, [[tail_fit((SELECT tail_sketch(volume) FROM few))|||(SELECT COUNT(volume) AS n FROM few)]] f
-- a division that HAVING on an answer guards
SELECT id % 50, SUM(id) / COUNT(volume) FROM few GROUP BY id % 50 HAVING {{volume|id}} > 0
-- and one that the database's own aggregate guards
SELECT id % 50, SUM(id) / COUNT(volume), {{volume|id}} FROM few GROUP BY id % 50 HAVING COUNT(volume) > 0
