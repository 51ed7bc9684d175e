SELECT tail_series(x) AS arrived, tail_series(x, i DIV 150) AS tied, tail_sketch(x, CAST(i AS STRING), 'tailspec:desc') AS keyed,
  tail_sketch_at(x, i) AS placed, tail_count(tail_sketch_counts(x, 2)) AS counted,
  tail_quantile(tail_sketch(x), 0.9) AS pooled
FROM (SELECT value + 1 AS i, 65537e0 / MOD((value + 1) * 48271, 65537) AS x FROM source)
