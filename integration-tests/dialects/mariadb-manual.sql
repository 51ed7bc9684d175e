-- trailing blanks in a key
SELECT {{volume|ts}} FROM trades GROUP BY CONCAT(ticker, IF(id % 2, ' ', ''))
-- accents in a key
SELECT {{volume|ts}} FROM (SELECT volume, ts, ELT(1 + id % 3, 'é', 'E', 'f') AS k FROM trades) q GROUP BY k
-- a binary key
SELECT {{volume|ts}} FROM trades GROUP BY BINARY src
-- a FLOAT key with seven digits
SELECT {{volume|ts}} FROM trades GROUP BY CAST(1000000 + id % 3 AS FLOAT)
-- a flag as the value
SELECT {{tier|ts}}, {{yr|ts}}, {{big|ts}} FROM trades
-- two minus signs
SELECT {{volume--1|ts}} FROM trades
-- modifiers and hints
SELECT SQL_NO_CACHE STRAIGHT_JOIN ticker, {{volume|ts}} FROM trades USE INDEX FOR GROUP BY (PRIMARY) GROUP BY 1 DESC LOCK IN SHARE MODE
-- an alias within a key
SELECT id % 7 AS k, {{volume|ts}} FROM trades GROUP BY k + 0
-- an alias as the argument
SELECT ticker, [[tail_series(volume ORDER BY ts)|||COUNT(volume)]] IS NULL, [[tail_sketch(volume ORDER BY ts)|||COUNT(volume)]] AS s FROM trades GROUP BY 1 HAVING [[tail_count(s)|||s]] < 0
-- an interval that ends an item
SELECT DATE(ts) + INTERVAL 1 DAY, {{volume|ts}} FROM trades GROUP BY 1
-- two keys with ROLLUP
SELECT ticker, side, {{volume|ts}}, SUM(volume) FROM trades GROUP BY ticker, side WITH ROLLUP
-- a column that is not grouped
SELECT LOWER(ticker), {{volume|ts}} 'rows' FROM trades GROUP BY ticker
-- a status compared with a column
SELECT COUNT(*) FROM kept WHERE [[tail_status(s)|||'ok']] <> ticker
-- a random sample
SELECT {{volume|ts}} BETWEEN 4000 AND 8000 FROM trades WHERE RAND() < 0.5
-- query text in double quotes
SELECT n FROM [[tail_fit("SELECT s FROM kept WHERE ticker = 'ACME'")|||kept WHERE ticker = 'ACME']]
-- !totals
CREATE TABLE totals(ticker varchar(8) PRIMARY KEY, n bigint)
-- ON DUPLICATE KEY
INSERT INTO totals SELECT ticker, {{volume|ts}} FROM trades GROUP BY ticker ON DUPLICATE KEY UPDATE n = VALUES(n)
-- UPDATE with a join
UPDATE totals t JOIN kept k ON k.ticker = t.ticker AND k.part = 2 SET t.n = [[tail_count(k.s)|||0]]
-- what it wrote
SELECT [[ticker, n FROM totals|||ticker, n FROM kept WHERE part = 2]]
-- a variable
SET @n = (SELECT [[tail_count(tail_sketch(volume))|||MIN(id)]] FROM few)
-- what it holds
SELECT [[@n|||COUNT(volume) FROM few]]
-- an outer aggregate in a correlated subquery
SELECT ticker, (SELECT {{f.volume|f.id}} FROM few f WHERE f.id < MAX(t.id)) FROM few t GROUP BY ticker
-- an answer that HAVING names by its text
SELECT ticker, [[ABS(tail_count(tail_sketch(volume)))|||ABS(COUNT(volume))]] FROM few GROUP BY 1 HAVING `[[ABS(tail_count(tail_sketch(volume)))|||ABS(COUNT(volume))]]` > 65
-- the least and the largest of an ENUM
SELECT ticker, MIN(side), MAX(side), MAX(ts), MIN(volume), {{volume|id}} FROM trades GROUP BY 1
-- the first groups of GROUP BY DESC
SELECT ticker, {{volume|id}} FROM trades GROUP BY ticker DESC LIMIT 2
-- a wrapper's filter with a column's name as a keyword
SELECT * FROM (SELECT DATE(ts) AS day, {{volume|id}} n FROM trades GROUP BY 1) q WHERE day > DATE '2024-02-20' - INTERVAL 7 DAY AND EXTRACT(DAY FROM day) > 3
-- digits that a subquery would drop
SELECT ticker, 100 * AVG(volume > 500), SUM(id / 3), {{volume|id}} FROM few GROUP BY 1
-- a quotient of an answer, used further out
SELECT r * 1000000 FROM (SELECT {{volume|id}} / 7 AS r FROM few GROUP BY ticker) q
-- HAVING takes a key before an alias
SELECT {{volume|id}} AS id FROM few f GROUP BY f.id HAVING id > 190
-- text in double quotes as an order key
SELECT ticker, {{volume|id}} n FROM trades WHERE id < 900 OR ticker = 'ACME' GROUP BY 1 ORDER BY "n", ticker LIMIT 1
