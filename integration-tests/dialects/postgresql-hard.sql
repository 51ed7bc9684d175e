-- !setup
CREATE TABLE daily AS SELECT ticker, ts::date AS d, tail_sketch(volume ORDER BY ts) AS s, NULLIF(count(volume),0) AS n FROM trades GROUP BY 1, 2
-- Hibernate aliases and FETCH FIRST
select t1_0.ticker,{{t1_0.volume|t1_0.ts}} from trades t1_0 join symbols s1_0 on s1_0.ticker=t1_0.ticker where s1_0.active=true and t1_0.side in ('buy','sell') group by t1_0.ticker order by 2 desc, 1 offset 0 rows fetch first 2 rows only
-- Django count wrapper
SELECT COUNT(*) FROM (SELECT "trades"."ticker" AS "col1", DATE_TRUNC('day', "trades"."tstz" AT TIME ZONE 'Europe/Paris') AS "day" FROM "trades" GROUP BY 1, 2 HAVING {{"trades"."volume"|"trades"."ts"}} > 67) subquery
-- Looker pivot with ranks
SELECT * FROM (SELECT *, DENSE_RANK() OVER (ORDER BY z___min_rank) AS z___pivot_row_rank FROM (SELECT *, MIN(z___rank) OVER (PARTITION BY "trades.ticker") AS z___min_rank FROM (SELECT *, RANK() OVER (ORDER BY "trades.n" DESC, "trades.ticker") AS z___rank FROM (SELECT trades.ticker AS "trades.ticker", (TO_CHAR(DATE_TRUNC('month', trades.ts), 'YYYY-MM')) AS "trades.month", {{trades.volume|trades.ts}} AS "trades.n" FROM public.trades AS trades GROUP BY (DATE_TRUNC('month', trades.ts)), 1) ww) aa) bb) cc WHERE z___pivot_row_rank <= 500
-- Power BI underscore alias
select "_"."ticker", "_"."a0" from (select "rows"."ticker" as "ticker", {{cast("rows"."volume" as decimal)|"rows"."ts"}} as "a0" from (select "$Table"."ticker", "$Table"."volume", "$Table"."ts" from "public"."trades" "$Table") "rows" group by "ticker") "_" where not "_"."a0" is null limit 1000001
-- Grafana gap fill
SELECT g.t AS "time", q.n FROM generate_series(timestamp '2023-12-30', timestamp '2024-01-05', '1 day') g(t) LEFT JOIN (SELECT date_trunc('day', ts) t, {{volume|ts}} n FROM trades GROUP BY 1) q USING (t) ORDER BY 1
-- PostgREST json_agg of the source
WITH pgrst_source AS (SELECT ticker, {{volume|ts}} AS n FROM trades GROUP BY ticker ORDER BY ticker) SELECT pg_catalog.count(_postgrest_t) AS page_total, coalesce(json_agg(_postgrest_t), '[]')::text AS body FROM (SELECT * FROM pgrst_source) _postgrest_t
-- a sketch in a whole row, under a WITH name's alias
WITH d AS (SELECT ticker, [[tail_sketch(volume ORDER BY ts)|||repeat('x', 500)::bytea]] AS s FROM trades GROUP BY 1) SELECT length(to_jsonb(x) ->> 's') > 100 FROM d x WHERE [[tail_count(x.s)|||1]] > 0
-- a sketch in a whole row, in FROM
SELECT length(j ->> 's') > 100 FROM (SELECT ticker, [[tail_sketch(volume ORDER BY ts)|||repeat('x', 500)::bytea]] AS s FROM trades GROUP BY 1) d, LATERAL to_jsonb(d) j WHERE [[tail_count(d.s)|||1]] > 0
-- dbt chain with SELECT *
with source as (select * from "postgres"."public"."trades"), renamed as (select ticker as symbol, volume as qty, ts from source), final as (select symbol, {{qty|ts}} as n from renamed group by 1) select * from final
-- ROLLUP with real NULL keys and GROUPING
SELECT NULLIF(ticker,'ACME') k, NULLIF(id%3,1) m, GROUPING(NULLIF(ticker,'ACME'), NULLIF(id%3,1)), {{volume|ts}} FROM trades GROUP BY ROLLUP (1, 2)
-- CUBE of swapped and zero keys
SELECT (id%3)::float8 a, ((id/3)%3)::float8 b, {{volume|ts}} FROM trades GROUP BY CUBE (1, 2)
-- duplicate grouping sets
SELECT ticker, side, {{volume|ts}} FROM trades GROUP BY GROUPING SETS ((ticker), (ticker), (side), (), (ticker, side))
-- bigint keys whose halves cancel
SELECT (id%4)::bigint * 4294967297 * (CASE WHEN id%8<4 THEN 1 ELSE -1 END) k, {{volume|ts}} FROM trades GROUP BY 1
-- keys NaN, infinity and both zeros
SELECT k + 0 = 0, k = 'NaN', n FROM (SELECT (ARRAY['NaN','Infinity','-Infinity','0','-0',NULL]::float8[])[1+id%6] k, {{volume|ts}} n FROM trades GROUP BY 1) q
-- far timestamps a microsecond apart
SELECT (timestamp '9999-12-31 23:59:59.99999' + (id%7) * interval '1 microsecond')::text, n FROM (SELECT min(id%7) id, {{volume|ts}} n FROM trades GROUP BY timestamp '9999-12-31 23:59:59.99999' + (id%7) * interval '1 microsecond') q
-- key NULL beside the text NULL and the empty text
SELECT (ARRAY['NULL','',NULL,' '])[1+id%4] k, {{volume|ts}} FROM trades GROUP BY 1
-- width_bucket and ntile
SELECT q, width_bucket(price, 100, 130, 3), {{volume|ts}} FROM (SELECT *, ntile(4) OVER (ORDER BY price, id) q FROM trades) t GROUP BY 1, 2
-- FULL JOIN of two periods
SELECT ticker, a.n, b.n FROM (SELECT ticker, {{volume|ts}} n FROM trades WHERE ts < '2024-02-01' AND ticker <> 'ACME' GROUP BY 1) a FULL JOIN (SELECT ticker, {{volume|ts}} n FROM trades WHERE ts >= '2024-02-01' AND ticker <> 'BOLT' GROUP BY 1) b USING (ticker)
-- latest 500 for each symbol
SELECT s.ticker, l.n FROM symbols s LEFT JOIN LATERAL (SELECT {{volume|ts}} n FROM (SELECT * FROM trades t WHERE t.ticker = s.ticker ORDER BY ts DESC LIMIT 500) z) l ON true
-- an inner column that the outer block also has
SELECT s.ticker, (SELECT {{volume|ts}} FROM trades WHERE ticker = s.ticker AND active) FROM symbols s
-- an outer aggregate in a subquery
SELECT ticker, (SELECT {{t.volume|t.ts}}) FROM trades t GROUP BY ticker
-- unnest WITH ORDINALITY
SELECT tag, {{volume|ts, o}} FROM trades, unnest(tags) WITH ORDINALITY u(tag, o) GROUP BY tag
-- unnest as a group key
SELECT unnest(tags) tag, {{volume|ts}} FROM trades GROUP BY 1
-- rolling merge by date range
SELECT ticker, d, [[tail_count(tail_merge(s ORDER BY d) OVER w)|||sum(n) OVER w]] FROM daily WINDOW w AS (PARTITION BY ticker ORDER BY d RANGE BETWEEN interval '6 days' PRECEDING AND CURRENT ROW)
-- scalar on LAG
SELECT ticker, d, [[tail_count(lag(s) OVER (PARTITION BY ticker ORDER BY d))|||lag(n) OVER (PARTITION BY ticker ORDER BY d)]] FROM daily
-- scalar under DISTINCT ON
SELECT DISTINCT ON (ticker) ticker, d, [[tail_count(s)|||n]] FROM daily ORDER BY ticker, d DESC
-- jsonb_object_agg over results
SELECT jsonb_object_agg(ticker, n)::text FROM (SELECT ticker, {{volume|ts}} n FROM trades GROUP BY 1) q
-- ORDER BY USING
SELECT ticker, {{volume|ts USING >}} FROM trades GROUP BY 1
-- !order, checked on the bytes of the series
CREATE FUNCTION body(b bytea) RETURNS text LANGUAGE sql AS 'SELECT md5(substr(b, 19, length(b) - 26))'
-- series by float keys with NaN and NULL
SELECT [[body(tail_series(price ORDER BY (ARRAY['NaN','Infinity','-Infinity','0','-0',NULL,'1']::float8[])[1+id%7] DESC, id))|||md5(string_agg(float8send(price::float8), '' ORDER BY (ARRAY['NaN','Infinity','-Infinity','0','-0',NULL,'1']::float8[])[1+id%7] DESC, id))]] FROM trades
-- series by infinite and BC dates
SELECT [[body(tail_series(price ORDER BY (ARRAY['infinity','-infinity','0044-03-15 BC','0044-03-15','1582-10-10',NULL]::date[])[1+id%6], id))|||md5(string_agg(float8send(price::float8), '' ORDER BY (ARRAY['infinity','-infinity','0044-03-15 BC','0044-03-15','1582-10-10',NULL]::date[])[1+id%6], id))]] FROM trades
-- series by enum, citext and a row
SELECT ticker, [[body(tail_series(price ORDER BY side, src DESC, (r, id)))|||md5(string_agg(float8send(price::float8), '' ORDER BY side, src DESC, (r, id)))]] FROM trades GROUP BY ROLLUP (1)
-- series in a sliding window over an ordered subquery
SELECT id, [[body(tail_series(x) OVER (ROWS 3 PRECEDING))|||md5(string_agg(float8send(x::float8), '') OVER (ROWS 3 PRECEDING))]] FROM (SELECT id, 1 + volume % 5 x FROM trades WHERE id < 40 ORDER BY id) q
-- series in a sliding window with ties in its key
SELECT id, [[body(tail_series(x) OVER (ORDER BY d ROWS 3 PRECEDING))|||md5(string_agg(float8send(x::float8), '') OVER (ORDER BY d ROWS 3 PRECEDING))]] FROM (SELECT id, ts::date d, 1 + volume % 5 x FROM trades WHERE id < 40 ORDER BY id) q
-- series for each row, from a correlated ordered subquery
SELECT dir, (SELECT [[body(tail_series(price))|||md5(string_agg(float8send(price::float8), ''))]] FROM (SELECT price FROM trades ORDER BY id * dir) z) FROM (VALUES (1), (-1)) v(dir)
-- series of values that agree to eight digits, correlated
SELECT k, (SELECT [[body(tail_series(1e9 + k + id ORDER BY id))|||md5(string_agg(float8send((1e9 + k + id)::float8), '' ORDER BY id))]] FROM trades WHERE id < 3) FROM generate_series(0, 3) k
-- series of values that agree to eight digits, correlated and grouped
SELECT k, n FROM (VALUES (0.001), (0.002)) v(k), LATERAL (SELECT [[body(tail_series(1e9 + k ORDER BY id))|||md5(string_agg(float8send((1e9 + k)::float8), '' ORDER BY id))]] n FROM trades WHERE id < 9 GROUP BY ticker) q
-- one random sample, used twice [refused]
WITH s AS MATERIALIZED (SELECT random() x FROM generate_series(1, 11)) SELECT abs(a.m - b.m) < 1e-9 FROM (SELECT [[tail_quantile(tail_sketch(x), 0.5)|||percentile_cont(0.5) WITHIN GROUP (ORDER BY x)]] m FROM s) a, (SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY x) m FROM s) b
-- both tails of one random sample
SELECT [[abs(tail_quantile(tail_sketch(x), 0.5) + tail_quantile(tail_sketch(-x), 0.5)) < 1e-9|||count(*) > 0]] FROM (SELECT price x FROM trades ORDER BY random() LIMIT 11) s
-- MERGE [since PostgreSQL 15]
MERGE INTO sk USING (SELECT ticker, [[tail_sketch(volume ORDER BY ts)|||NULL::bytea]] s FROM trades GROUP BY 1) n ON sk.ticker = n.ticker WHEN MATCHED THEN UPDATE SET s = n.s WHEN NOT MATCHED THEN INSERT VALUES (n.ticker, n.s)
-- SELECT INTO
SELECT ticker, {{volume|ts}} n INTO TEMP [[o2|||n2]] FROM trades GROUP BY 1
-- what it wrote
TABLE [[o2|||n2]]
