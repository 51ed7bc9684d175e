-- citext key
SELECT lower(src), n FROM (SELECT src, {{volume|ts}} n FROM trades GROUP BY src) s
-- real = literal
SELECT {{volume|ts}} FROM trades WHERE r > 0.3
-- integer division with decimal
SELECT {{volume|ts}} FROM trades WHERE volume / 100.0 > 5.005
-- cast to int rounds
SELECT price::int AS p, {{volume|ts}} FROM trades GROUP BY 1
-- constant cast rounds
SELECT {{volume|ts}} FROM trades WHERE volume > CAST(500.7 AS int)
-- int column against fraction
SELECT {{volume|ts}} FROM trades WHERE volume >= 500.5
-- log is base 10
SELECT floor(log(volume)) AS decade, {{volume|ts}} FROM trades GROUP BY 1
-- log(b,x)
SELECT floor(log(2, volume)) AS octave, {{volume|ts}} FROM trades GROUP BY 1
-- log above the aggregate
SELECT ticker, log({{volume|ts}}) FROM trades GROUP BY 1
-- ::float
SELECT {{volume|ts}} FROM trades WHERE epoch_s::float > 1704067621.5
-- timestamptz literal with offset
SELECT {{volume|ts}} FROM trades WHERE tstz >= '2024-01-10 00:00:00-05'
-- ISO literal with T and Z
SELECT {{volume|ts}} FROM trades WHERE tstz >= '2024-01-10T00:00:00Z'
-- ::timestamptz
SELECT {{volume|ts}} FROM trades WHERE tstz >= '2024-01-10 00:00:00-05'::timestamptz
-- Metabase timestamp with time zone literal
SELECT {{volume|ts}} FROM trades WHERE tstz >= timestamp with time zone '2024-01-10 00:00:00.000-05:00'
-- tstz BETWEEN with offsets
SELECT {{volume|ts}} FROM trades WHERE tstz BETWEEN '2024-01-10 00:00:00-05' AND '2024-01-12 00:00:00+09'
-- enum range
SELECT {{volume|ts}} FROM trades WHERE side >= 'sell' AND side <= 'buy'
-- text range collation
SELECT {{volume|ts}} FROM trades WHERE src >= 'a' AND src < 'O'
-- char(n) key
SELECT code, {{volume|ts}} FROM trades WHERE code IN ('A','BB') GROUP BY 1
-- greatest with NULL
SELECT {{greatest(volume, 10)|ts}} FROM trades
-- concat with NULL
SELECT {{length(concat(ticker, volume))|ts}} FROM trades
-- extract week / isodow
SELECT extract(week FROM ts), extract(isodow FROM ts), {{volume|ts}} FROM trades GROUP BY 1, 2
-- date_part
SELECT date_part('hour', ts), {{volume|ts}} FROM trades GROUP BY 1
-- to_timestamp(epoch)
SELECT date_trunc('day', to_timestamp(epoch_s)), {{volume|epoch_s}} FROM trades GROUP BY 1
-- epoch bucket
SELECT floor(extract(epoch FROM ts) / 86400) AS b, {{volume|ts}} FROM trades GROUP BY 1
-- group by name that is both alias and column
SELECT date_trunc('month', ts) AS ts, {{volume|id}} FROM trades GROUP BY ts
-- alias shadows column in HAVING
SELECT ticker, sum(volume) AS volume, {{price|ts}} FROM trades GROUP BY ticker HAVING max(volume) > 900
-- NOT IN with NULL
SELECT {{price|ts}} FROM trades WHERE id NOT IN (SELECT volume FROM trades WHERE id < 40)
-- correlated filter
SELECT ticker, {{volume|ts}} FROM trades t WHERE id < 300 AND volume > (SELECT avg(volume) FROM trades u WHERE u.ticker = t.ticker) GROUP BY 1
-- window avg of ints
SELECT {{volume|ts}} FROM (SELECT volume, ts, avg(volume) OVER (ORDER BY ts ROWS 3 PRECEDING) m FROM trades) s WHERE volume > m
-- z-score window
SELECT {{volume|ts}} FROM (SELECT volume, ts, (volume - avg(volume) OVER (PARTITION BY ticker)) / stddev(volume) OVER (PARTITION BY ticker) z FROM trades) s WHERE z > 1.5
-- stddev beside, large offset
SELECT stddev(epoch_s::float8 / 1e6 + 1e9), {{volume|ts}} FROM trades
-- TABLESAMPLE
SELECT {{volume|ts}} FROM trades TABLESAMPLE BERNOULLI (10) REPEATABLE (7)
-- FILTER
SELECT ticker, [[tail_count(tail_sketch(volume ORDER BY ts) FILTER (WHERE side = 'buy'))|||count(volume) FILTER (WHERE side = 'buy')]] FROM trades GROUP BY 1
-- left join empty group
SELECT s.ticker, {{t.volume|t.ts}} FROM symbols s LEFT JOIN trades t ON t.ticker = s.ticker GROUP BY 1
-- ::time
SELECT {{volume|ts}} FROM trades WHERE ts::time BETWEEN '09:30' AND '16:00'
-- ::date = literal
SELECT {{volume|ts}} FROM trades WHERE ts::date = '2024-01-10'
-- current_date
SELECT {{volume|ts}} FROM trades WHERE ts < current_date
-- power caret
SELECT {{volume|ts}} FROM trades WHERE volume ^ 2 > 10000
-- LIKE backslash
SELECT {{volume|ts}} FROM trades WHERE ticker || '_x' LIKE '%\_x'
-- group by primary key
SELECT s.ticker, s.sector, {{volume|ts}} FROM symbols s JOIN trades t ON t.ticker = s.ticker GROUP BY s.ticker
-- round to numeric
SELECT round(price::numeric, 0), {{volume|ts}} FROM trades GROUP BY 1
-- random filter duplicated [refused]
SELECT [[CASE WHEN tail_count(tail_sketch(u ORDER BY ts)) > 0 THEN max(u) < 0.1 END|||max(u) < 0.1]] FROM (SELECT random() AS u, ts FROM trades) s WHERE u < 0.1
-- EXCEPT
SELECT {{volume|id}} FROM (SELECT id, volume FROM trades EXCEPT SELECT id, volume FROM trades WHERE side = 'buy') s

-- !s
CREATE TABLE m AS SELECT i, i::float8 x, (ARRAY['apple','Banana'])[1+i%2] COLLATE "en-US-x-icu" s, 0.3::real r, 1.7e9::float8+i%10 b FROM generate_series(1,1000) i
-- range
SELECT {{x|i}} FROM m WHERE s BETWEEN 'apple' AND 'Banana'
-- real
SELECT {{x|i}} FROM m WHERE r > 0.3
-- stddev
SELECT stddev(b), {{x|i}} FROM m
-- caret
SELECT {{x|i}} ^ 2 FROM m
-- caret on alpha
SELECT [[tail_alpha(x ORDER BY md5(i::text)) ^ 2 = power(tail_alpha(x ORDER BY md5(i::text)), 2)|||true]] FROM m LIMIT 1
-- zero
SELECT round((x-500)/2000), {{x|i}} FROM m GROUP BY 1
