-- grouping sets
SELECT ticker, side, GROUPING(ticker), {{volume|ts}}, COUNT(*) FROM trades GROUP BY GROUPING SETS ((ticker, side), CUBE (code), ()), ROLLUP (ticker)
-- equal numerics of different scale
SELECT {{volume|ts}} FROM trades GROUP BY CASE WHEN id % 2 = 0 THEN 1.0 ELSE 1.00 END
-- keys of jsonb, arrays and intervals
SELECT {{volume|ts}} FROM trades GROUP BY meta -> 'venue', tags, (id % 2) * INTERVAL '1 day'
-- operators with ? and #
SELECT meta #>> '{venue}', {{volume # 5|ts}} FROM trades WHERE meta ? 'lat' GROUP BY 1
-- dollar quotes and escapes
SELECT $a$ ' tail_alpha( $a$, E'\' tail_alpha(', {{volume|ts}} FROM trades
-- IS DISTINCT FROM
SELECT ticker IS DISTINCT FROM 'ACME', {{volume|ts}} FROM trades GROUP BY 1
-- DISTINCT ON
SELECT DISTINCT ON (ticker) ticker, side, {{volume|ts}} n FROM trades GROUP BY 1, 2 ORDER BY ticker, n
-- a lateral subquery
SELECT s.ticker, q.* FROM symbols s LEFT JOIN LATERAL (SELECT side, {{volume|ts}} AS n FROM trades t WHERE t.ticker = s.ticker GROUP BY side) q ON TRUE WHERE s.active
-- correlated two levels down
SELECT s.ticker, (SELECT MAX(n) FROM (SELECT {{volume|ts}} AS n FROM trades t WHERE t.ticker = s.ticker GROUP BY side) q) FROM symbols s
-- a set-returning function
SELECT tag, {{volume|ts}} FROM trades, unnest(tags) WITH ORDINALITY u(tag, k) GROUP BY tag FETCH FIRST 9 ROWS ONLY
-- a cast of the result
SELECT {{volume|ts}}::text || 'x', -{{volume|ts}} ^ 2, {{volume|ts}}::double precision FROM trades
-- a materialized query, and WITH NO DATA
CREATE TEMP TABLE [[o2|||n2]] AS WITH a AS MATERIALIZED (SELECT * FROM trades) SELECT {{volume|ts}} AS n FROM a WITH NO DATA
-- a random sample
SELECT {{volume|ts}} BETWEEN 4000 AND 8000 FROM trades TABLESAMPLE BERNOULLI (50) GROUP BY ticker IS NULL
-- !totals
CREATE TABLE totals(ticker text PRIMARY KEY, n bigint)
-- ON CONFLICT and RETURNING
INSERT INTO totals SELECT ticker, {{volume|ts}} FROM trades GROUP BY ticker ON CONFLICT (ticker) DO UPDATE SET n = excluded.n RETURNING *
-- UPDATE from another table
UPDATE totals t SET n = [[tail_count(k.s)|||k.n]] FROM kept k WHERE k.ticker = t.ticker AND k.part = 2 RETURNING t.*
-- UPDATE with a correlated subquery
UPDATE totals t SET n = (SELECT {{volume|id}} FROM few f WHERE f.ticker = t.ticker) RETURNING t.*
-- a table named like a function
CREATE TABLE IF NOT EXISTS tail_sketch (tail_alpha int)
-- and its rows
INSERT INTO tail_sketch (tail_alpha) SELECT {{volume|id}} FROM few RETURNING tail_alpha
-- and an alias
SELECT * FROM (VALUES (1)) AS tail_fit(a), (VALUES (2)) tail_hill(b)
-- a sketch inside a whole row
SELECT [[tail_count(s), length(q::text) > 999|||s, true]] FROM (SELECT [[tail_sketch(volume)|||COUNT(volume)]] AS s FROM few) q
-- a subquery on the total of a ROLLUP
SELECT (SELECT {{t.volume|t.id}} FROM few t WHERE t.ticker = COALESCE(y.ticker, t.ticker)) FROM symbols y GROUP BY ROLLUP (y.ticker)
-- ORDER BY the name that a cast keeps
SELECT id::text, {{volume|id}} FROM few GROUP BY id ORDER BY id LIMIT 3
