-- a key that ignores case
SELECT {{volume|ts}} FROM (SELECT volume, ts, (CASE WHEN id % 2 = 0 THEN ticker ELSE lower(ticker) END) COLLATE NOCASE AS k FROM trades) GROUP BY k
-- an alias in WHERE
SELECT id % 5 AS k, {{volume|ts}} FROM trades WHERE k > 1 GROUP BY k
-- an alias as the argument
SELECT n FROM (SELECT ticker, [[tail_sketch(volume ORDER BY ts)|||COUNT(volume)]] AS s, [[tail_count(s)|||s]] AS n FROM trades GROUP BY ALL)
-- an alias in front
SELECT k: id % 5, n: {{volume|ts}} FROM trades GROUP BY k
-- GROUP BY ALL beside other aggregates
SELECT ticker, product(1), max(price), {{volume|ts}}, FROM trades GROUP BY ALL ORDER BY ALL
-- a star among the keys
SELECT * EXCLUDE (volume, id), {{volume|id}} FROM (SELECT ticker, side, volume, id FROM trades) GROUP BY ALL
-- CUBE
SELECT ticker, side, {{volume|ts}} FROM trades GROUP BY CUBE (ticker, side)
-- FILTER without WHERE
SELECT [[tail_count(tail_sketch(volume) FILTER (id > 9))|||count(volume) FILTER (id > 9)]] FROM trades
-- QUALIFY on the result
SELECT ticker, side FROM trades GROUP BY 1, 2 QUALIFY rank() OVER (ORDER BY {{volume|ts}}) = 1
-- QUALIFY on a window of ours
SELECT id FROM few QUALIFY [[tail_count(tail_sketch(volume) OVER (ORDER BY id ROWS 9 PRECEDING))|||count(volume) OVER (ORDER BY id ROWS 9 PRECEDING)]] = 9
-- keys of structs, lists and both zeros
SELECT {{volume|ts}} FROM trades GROUP BY st.venue, [id % 2], {'a': side}, round((price - 113) / 100)
-- lambdas
SELECT {{list_sum(list_transform([volume], lambda v: v * 2))|ts}} FROM trades
-- a sample of the block
SELECT {{price|ts}} FROM trades USING SAMPLE 1000
-- UNION BY NAME
SELECT ticker, {{volume|ts}} AS n FROM trades GROUP BY 1 UNION ALL BY NAME FROM few SELECT {{volume|id}} AS n
-- under PIVOT
SELECT * FROM (SELECT ticker, side, {{volume|ts}} AS n FROM trades GROUP BY ALL) PIVOT (sum(n) FOR side IN ('buy', 'sell'))
-- a lateral subquery
SELECT s.ticker, q.* FROM symbols s, (SELECT side, {{volume|ts}} AS n FROM trades t WHERE t.ticker = s.ticker GROUP BY side) q
-- CREATE OR REPLACE
CREATE OR REPLACE TEMP TABLE o2 AS FROM trades SELECT ticker, [[tail_count(tail_sketch(volume))|||0]] AS n GROUP BY ALL
-- what it wrote
SELECT [[* FROM o2|||ticker, count(volume) FROM trades GROUP BY ALL]]
-- frames that move back
SELECT id, [[tail_count(tail_sketch(price) OVER w)|||count(price) OVER w]] FROM few WINDOW w AS (ORDER BY id ROWS id % 7 PRECEDING)
-- a function after an answer's alias
SELECT ticker, {{volume|id}} n, n.abs() FROM few GROUP BY ticker HAVING n.abs() > 65
-- a function and a field after a wrapper's column
SELECT ticker FROM (SELECT ticker, {{volume|id}} n, {'m': {{price|id}} } st FROM few GROUP BY 1) q WHERE q.n.abs() > 65 AND st.m > 0
-- an answer by its position
SELECT id % 7, {{volume|id}} FROM few WHERE id < 9 GROUP BY 1 ORDER BY #2 DESC LIMIT 1
-- both zeros in an order
SELECT id % 7 AS k, {{volume|id}} FROM few GROUP BY 1 ORDER BY round(({{volume|id}} - 28.5)::double / 1000), k LIMIT 2
