-- GROUP BY AUTO
SELECT ticker, side, {{volume|id}} FROM trades GROUP BY AUTO
-- CUBE
SELECT ticker, side, grouping(ticker, side), {{volume|id}} FROM trades GROUP BY DISTINCT CUBE (ticker, side), ROLLUP (ticker)
-- an array as a key
SELECT cardinality(tags), {{volume|id}} FROM trades GROUP BY tags
-- one instant in two zones
SELECT {{volume|id}} FROM trades GROUP BY IF(id % 2 = 0, date_trunc('year', tstz), date_trunc('year', tstz) AT TIME ZONE 'Asia/Tokyo')
-- a clock that moves
SELECT COUNT(*) > 0, {{volume|id}} > 0 FROM trades WHERE (id + millisecond(now())) % 7 = 0
-- a random sample
SELECT {{volume|id}} BETWEEN 4000 AND 8000 FROM trades TABLESAMPLE BERNOULLI (50)
-- OFFSET and FETCH
SELECT ticker, {{volume|id}} FROM trades GROUP BY 1 ORDER BY 1 OFFSET 1 FETCH FIRST 1 ROW WITH TIES
-- a table function in TABLE
SELECT n FROM [[TABLE(tail_fit('SELECT s FROM kept'))|||kept]]
-- a lateral subquery with groups that no outer row asks for [refused]
SELECT y.ticker, l.n FROM (SELECT * FROM symbols WHERE NOT active OR sector = 'Energy') y CROSS JOIN LATERAL (SELECT side, {{volume|id}} AS n FROM few f WHERE f.ticker = y.ticker GROUP BY side) l
