-- Comments what was installed, for the help of psql and other clients.
-- Generated from the catalogue by GeneratedFilesTest.

DO $$
DECLARE
  home oid := (SELECT oid FROM pg_namespace WHERE nspname = current_schema());
  target text;
  help text;
BEGIN
  FOR target, help IN
    SELECT 'ROUTINE ' || p.oid::regprocedure, catalogue.help FROM pg_proc p LEFT JOIN (VALUES
      ('tail_alpha', 'The tail index alpha: the smaller, the heavier the tail. Equals tail_alpha_of(tail_sketch(...)).'),
      ('tail_theta', 'The extremal index theta: the smaller, the more the extremes cluster. Equals tail_theta_of(tail_sketch(...)).'),
      ('tail_sketch', 'A sketch: a few KB that can be stored, merged and asked for alpha, theta and quantiles.'),
      ('tail_series', 'A series: the values themselves in order, at most 100 million. Accepted wherever a sketch is.'),
      ('tail_pairs', 'A series with a second number for each row: a covariate, a flag of censoring or another series. Accepted wherever a series is, for x.'),
      ('tail_sketch_at', 'A sketch of rows that carry their place in the whole series, counted from 1. Such sketches merge exactly.'),
      ('tail_sketch_counts', 'A sketch of values with how often each occurs. It has no order, so alpha is by method=shuffled and theta is NULL.'),
      ('tail_sketch_buckets', 'A sketch of a histogram: so many rows above low and at or under high. A NULL or infinite edge is an open one, as for a time-out.'),
      ('tail_merge', 'One sketch of all the rows behind the given sketches.'),
      ('tail_append', 'The merge of sketch a and then sketch b, to keep a stored sketch up to date. If one is NULL, the other.'),
      ('tail_weight', 'The sketch with its rows weighted by w, so that tail_merge can let old rows decay.'),
      ('tail_alpha_of', 'The tail index alpha of a sketch.'),
      ('tail_alpha_low', 'The lower limit of alpha''s interval: a credible interval, or with method=cutoff a confidence interval.'),
      ('tail_alpha_high', 'The upper limit of alpha''s interval; infinity where the data set no bound.'),
      ('tail_status', 'One word on whether to trust alpha, or on why it is NULL.'),
      ('tail_count', 'The number of rows in a sketch; the effective number if their weights differ.'),
      ('tail_compare', 'The two-sided p-value of two sketches of separate rows having the same alpha. NULL unless both have the status ok.'),
      ('tail_json', 'A sketch and its fit as JSON.'),
      ('tail_fit', 'One row with the tail index alpha and the extremal index theta, their intervals, the scales used, the status and a message in plain words.'),
      ('tail_spectrum', 'The max-spectrum with pointwise confidence intervals and its regression line, one row per scale.'),
      ('tail_theta_of', 'The extremal index theta: 1 where extremes come alone, and otherwise one over the mean size of their clusters.'),
      ('tail_theta_low', 'The lower limit of theta''s interval: a credible interval, or with resampling a confidence interval.'),
      ('tail_theta_high', 'The upper limit of theta''s interval.'),
      ('tail_theta_boxplot', 'Boxplots of the resampled estimates of theta, one row per scale.'),
      ('tail_theta_ranges', 'Whether those estimates agree, one row per range of scales.'),
      ('tail_quantile', 'The value that a row stays under with probability p, also beyond the largest one seen: the value at risk.'),
      ('tail_quantile_low', 'The lower limit of the interval for tail_quantile.'),
      ('tail_quantile_high', 'The upper limit of the interval for tail_quantile; infinity where the data set no bound.'),
      ('tail_shortfall', 'The mean of the rows above that quantile, for any p: the expected shortfall of the upper tail. NULL if it is infinite.'),
      ('tail_shortfall_low', 'The lower limit of the interval for tail_shortfall.'),
      ('tail_shortfall_high', 'The upper limit of the interval for tail_shortfall; infinity where the data set no bound.'),
      ('tail_return_level', 'The return level: the value that the maximum of the next m rows, or years, stays under with probability 1/e. Allows for clustering.'),
      ('tail_return_level_low', 'The lower limit of the interval for tail_return_level.'),
      ('tail_return_level_high', 'The upper limit of the interval for tail_return_level; infinity where the data set no bound.'),
      ('tail_probability', 'The probability that a row exceeds x: the inverse of tail_quantile.'),
      ('tail_probability_low', 'The lower limit of the interval for tail_probability.'),
      ('tail_probability_high', 'The upper limit of the interval for tail_probability.'),
      ('tail_return_period', 'The rows, or years, between clusters that exceed x: the inverse of tail_return_level.'),
      ('tail_levels', 'Return levels with their intervals and the observed values, one row per period.'),
      ('tail_quantiles', 'Quantiles and shortfalls with their intervals from one fit, one row per probability.'),
      ('tail_change', 'Whether the quantiles of two sketches of separate rows differ: their ratio, its interval and a p-value, one row per probability.'),
      ('tail_dependence', 'Whether two series have their extremes together: chi with its interval, and chi-bar, one row per probability.'),
      ('tail_gpd', 'One row with the generalized Pareto distribution of the peaks over a threshold, any slope, and a test of fit.'),
      ('tail_gev', 'One row with the generalized extreme-value distribution of block maxima, any slope, and a test of fit.'),
      ('tail_thresholds', 'The mean excess, the shape with its interval and a test of fit, one row per threshold.'),
      ('tail_peaks', 'The peaks over a threshold, one row per cluster of exceedances.'),
      ('tail_scaling', 'The scaling function beside its fit and the baseline of a light tail, one row per power.'),
      ('tail_partition', 'The moments of block sums that it comes from, one row per power and block size.'),
      ('tail_hill', 'The Hill, moment and QQ plots, one row per number of largest values, on a log grid.'),
      ('tail_models', 'A power law and four alternatives fitted to the tail, one row each, with likelihood-ratio tests.'),
      ('tail_rate', 'The exponent g with which a statistic grows, like k^g over k rows.'),
      ('tail_memory', 'The long-memory parameter beta: about 1 for a short memory, and the smaller, the longer.'),
      ('tail_simulate', 'A random series of n rows whose tail is known.')
    ) catalogue (name, help) ON catalogue.name = p.proname
    WHERE pronamespace = home AND (catalogue.name IS NOT NULL OR starts_with(proname, 'tailspec_'))
    UNION ALL
    SELECT 'TYPE ' || t.oid::regtype, NULL FROM pg_type t JOIN pg_class c ON c.oid = t.typrelid
    WHERE typnamespace = home AND relkind = 'c' AND starts_with(typname, 'tailspec_')
  LOOP
    EXECUTE 'COMMENT ON ' || target || ' IS ' || quote_literal('Tailspec: ' || coalesce(help, 'internal.'));
  END LOOP;
END $$;
