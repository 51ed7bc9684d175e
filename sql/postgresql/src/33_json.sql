-- A sample and its fit as JSON, with the keys of docs/rollups.md. Numbers are always written in full.

CREATE OR REPLACE FUNCTION tailspec_side_json(s tailspec_side) RETURNS text IMMUTABLE PARALLEL SAFE
RETURN '"largest":' || to_json(s.top)::text || ',"buckets":' || to_json(ARRAY(
  SELECT bucket FROM (
    SELECT log2, count FROM unnest(tailspec_side_logs(s), tailspec_side_sizes(s)) WITH ORDINALITY entry (log2, count, i)
    WHERE i > 64 ORDER BY i DESC) bucket))::text;

CREATE OR REPLACE FUNCTION tail_json(s bytea, options text DEFAULT '') RETURNS text
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT SET extra_float_digits = 1 AS $$
DECLARE
  r tailspec_request := tailspec_request_of('tail_json', options);
  sample tailspec_sample := tailspec_read('tail_json', s);
  h tailspec_histogram := sample.histogram;
  ordered tailspec_spectrum := tailspec_fitted(sample);
  shuffled tailspec_spectrum := tailspec_fitted(sample, 'shuffled');
  kind int := tailspec_integer(s, 4, 1);
  state text;
BEGIN
  state := format('"kind":"%s","version":%s,"n":%s,"spectrum":%s',
    (ARRAY['sketch', 'positioned_sketch', 'series', 'unordered_sketch', 'blended_sketch', 'bucketed_sketch', 'pairs'])[kind],
    CASE kind WHEN 7 THEN 3 ELSE tailspec_format(sample) END, ordered.n,
    to_json(ARRAY(SELECT scale FROM (
      SELECT j, ordered.n >> j AS blocks, tailspec_y(ordered, j) AS y, tailspec_y(shuffled, j) AS y_shuffled
      FROM generate_series(1, ordered.last_scale) j) scale)));
  IF sample.kind <> 3 THEN
    state := state || format('%s,"runs":%s,"histogram":{"negatives":%s,"zeros":%s,%s%s}',
      CASE WHEN sample.kind = 5 OR sample.weight <> 1 THEN ',"weight":' || sample.weight END,
      to_json(ARRAY(SELECT run FROM (
        SELECT start + 1 AS "from", start + size AS "to",
               to_json(ARRAY(SELECT tile FROM unnest(tailspec_tiling(start, size), tiles) tile (j, max))) AS blocks
        FROM unnest((sample.blocks).runs) WHERE sample.kind <> 5) run)),
      h.negatives, h.zeros, tailspec_side_json(h.positive),
      CASE WHEN tailspec_is_signed(h) THEN ',"negative":{' || tailspec_side_json(h.negative) || '}' END);
  END IF;
  IF kind = 6 THEN
    state := state || ',"ranges":' || to_json(ARRAY(SELECT bucket FROM (
      SELECT nullif(low, -tailspec_open()) AS low, nullif(high, tailspec_open()) AS high, units::float8 / 524288 AS count
      FROM unnest((sample.ranges).lows, (sample.ranges).highs, (sample.ranges).units) r (low, high, units)) bucket))::text;
  END IF;
  RETURN format('{"state":{%s},"fit":%s}', state, (SELECT to_json(fit) FROM (
    SELECT alpha, alpha_low, nullif(alpha_high, 'Infinity') AS alpha_high, j1, j2, sigma, theta, theta_low, theta_high,
           status, message
    FROM tailspec_fit_row(sample, r)) fit));
END $$;
