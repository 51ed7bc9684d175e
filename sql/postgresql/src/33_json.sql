-- A sample and its fit as JSON, with the keys of docs/rollups.md. Numbers are always written in full.

CREATE OR REPLACE FUNCTION tail_json(s bytea, options text DEFAULT '') RETURNS text
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT SET extra_float_digits = 1 AS $$
DECLARE
  r tailspec_request := tailspec_request_of('tail_json', options);
  sample tailspec_sample := tailspec_read('tail_json', s);
  h tailspec_histogram := tailspec_distribution(sample);
  ordered tailspec_spectrum := tailspec_spectrum_of(sample.blocks);
  shuffled tailspec_spectrum := tailspec_shuffle(ordered, h);
  state text;
BEGIN
  state := format('"kind":"%s","version":1,"n":%s,"spectrum":%s',
    (ARRAY['sketch', 'positioned_sketch', 'series'])[sample.kind], ordered.n,
    to_json(ARRAY(SELECT scale FROM (
      SELECT j, ordered.n >> j AS blocks, ordered.y[j],
             CASE WHEN j >= shuffled.first_scale THEN shuffled.y[j] END AS y_shuffled
      FROM generate_series(1, ordered.last_scale) j) scale)));
  IF sample.kind <> 3 THEN
    state := state || format(',"runs":%s,"histogram":{"negatives":%s,"zeros":%s,"largest":%s,"buckets":%s}',
      to_json(ARRAY(SELECT run FROM (
        SELECT start + 1 AS "from", start + size AS "to",
               to_json(ARRAY(SELECT tile FROM unnest(tailspec_tiling(start, size), tiles) tile (j, max))) AS blocks
        FROM unnest((sample.blocks).runs)) run)),
      h.negatives, h.zeros, to_json(h.top),
      to_json(ARRAY(SELECT bucket FROM (
        SELECT tailspec_mean_log(h, i) AS log2, h.counts[i] AS count
        FROM generate_series(1, cardinality(h.keys)) i) bucket)));
  END IF;
  RETURN format('{"state":{%s},"fit":%s}', state, (SELECT to_json(fit) FROM (
    SELECT alpha, alpha_low, nullif(alpha_high, 'Infinity') AS alpha_high, j1, j2, sigma, theta, theta_low, theta_high,
           status, message
    FROM tailspec_fit_row(sample, r)) fit));
END $$;
