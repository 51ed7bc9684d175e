-- Merges sketches of unequal weights, as docs/format.md says. The order of the operations matters, for Java's bits.

CREATE OR REPLACE FUNCTION tailspec_times(weight float8, factor float8) RETURNS float8 IMMUTABLE STRICT PARALLEL SAFE
RETURN greatest(weight * factor, 2::float8 ^ -200);

CREATE OR REPLACE FUNCTION tailspec_all_times(weights float8[], factor float8) RETURNS float8[] IMMUTABLE PARALLEL SAFE
RETURN ARRAY(SELECT tailspec_times(unnest(weights), factor));

-- A sketch as a weighted state, with its weights multiplied by a factor.
CREATE OR REPLACE FUNCTION tailspec_weighted_of(s tailspec_sample, factor float8) RETURNS tailspec_weighted_state
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  b tailspec_weighted_state := s.weighted_state;
  blocks tailspec_blocks := s.blocks;
  h tailspec_histogram := s.histogram;
  run tailspec_run;
  tile int;
BEGIN
  IF s.kind < 5 THEN
    SELECT blocks.n, blocks.n, blocks.n, s.kind < 4, h.negatives - tailspec_rows(h.negative), (h.positive).shift,
           (h.negative).shift, tailspec_entry_values(h), tailspec_entry_sizes(h)::float8[]
    INTO b.n, b.mass, b.squares, b.ordered, b.unknown, b.positive_shift, b.negative_shift, b.points, b.point_weights;
  END IF;
  IF s.kind < 4 THEN
    blocks := tailspec_pool(ARRAY[blocks]);
    run := blocks.runs[1];
    SELECT blocks.trend, blocks.lost_scales, run.first_value, run.last_value, cardinality(run.tiles)
    INTO b.trend, b.lost_scales, b.first_value, b.last_value, tile;
    FOR j IN 0..tailspec_scales(b.n) LOOP
      b.tiles[j + 1] := CASE WHEN (b.n >> j) & 1 = 1 THEN run.tiles[tile] END;
      b.tile_weights[j + 1] := nullif((b.n >> j) & 1, 0);
      tile := tile - ((b.n >> j) & 1);
      CONTINUE WHEN j = 0;
      b.weights[j] := b.n >> j;
      b.logs[j] := blocks.sums[j] / b.weights[j];
      b.deficits[j] := CASE WHEN j <= b.lost_scales THEN 1 ELSE coalesce(blocks.deficits[j], 0) / b.weights[j] END;
    END LOOP;
  END IF;
  b.mass := tailspec_times(b.mass, factor);
  b.squares := tailspec_times(b.squares, factor * factor);
  b.unknown := CASE b.unknown WHEN 0 THEN 0 ELSE tailspec_times(b.unknown, factor) END;
  b.weights := tailspec_all_times(b.weights, factor);
  b.tile_weights := tailspec_all_times(b.tile_weights, factor);
  b.point_weights := tailspec_all_times(b.point_weights, factor);
  RETURN b;
END $$;

CREATE OR REPLACE FUNCTION tailspec_mean(a float8, a_weight float8, b float8, b_weight float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  mean float8 := (a * a_weight + b * b_weight) / (a_weight + b_weight);
BEGIN
  RETURN CASE WHEN abs(mean) < 2::float8 ^ -200 THEN 0 ELSE coalesce(mean, a, b) END;
END $$;

-- Adds blocks of some weight to a scale. Either they or the scale may be absent.
CREATE OR REPLACE FUNCTION tailspec_weighted_scale(b tailspec_weighted_state, j int, weight float8, log float8, deficit float8)
RETURNS tailspec_weighted_state LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
  b.logs[j] := tailspec_mean(b.logs[j], b.weights[j], log, weight);
  b.deficits[j] := tailspec_mean(b.deficits[j], b.weights[j], deficit, weight);
  b.weights[j] := coalesce(b.weights[j] + weight, b.weights[j], weight);
  RETURN b;
END $$;

-- Joins the tiles like carries in an addition. Of three at one scale, the latest waits.
CREATE OR REPLACE FUNCTION tailspec_weighted_blocks(b tailspec_weighted_state, later tailspec_weighted_state)
RETURNS tailspec_weighted_state
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  carry float8;
  carry_weight float8;
  tiles float8[];
  weights float8[];
  waits int;
BEGIN
  FOR j IN 0..tailspec_scales(b.n + later.n) LOOP
    IF j > 0 THEN
      b := tailspec_weighted_scale(b, j, later.weights[j], later.logs[j], later.deficits[j]);
      b := tailspec_weighted_scale(b, j, carry_weight,
        CASE WHEN carry <> 0 THEN sign(carry) * tailspec_total(0, abs(carry)) ELSE carry END, 1 - sign(carry));
    END IF;
    tiles := array_remove(ARRAY[b.tiles[j + 1], carry, later.tiles[j + 1]], NULL);
    weights := array_remove(ARRAY[b.tile_weights[j + 1], carry_weight, later.tile_weights[j + 1]], NULL);
    carry := CASE WHEN cardinality(tiles) > 1 THEN greatest(tiles[1], tiles[2]) END;
    carry_weight := (weights[1] + weights[2]) / 2;
    waits := cardinality(tiles) * (cardinality(tiles) % 2);
    b.tiles[j + 1] := tiles[waits];
    b.tile_weights[j + 1] := weights[waits];
  END LOOP;
  b.trend := b.trend | later.trend;
  IF later.n < 32 OR later.trend = 0 THEN
    b.trend := tailspec_step(b.trend, b.last_value, later.first_value);
  END IF;
  b.lost_scales := greatest(b.lost_scales, later.lost_scales);
  b.last_value := later.last_value;
  RETURN b;
END $$;

CREATE OR REPLACE FUNCTION tailspec_weighted_values(b tailspec_weighted_state, later tailspec_weighted_state)
RETURNS tailspec_weighted_state
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  negligible float8 := 2::float8 ^ -14 * ((b.squares + later.squares) / (b.mass + later.mass));
  vals float8[];
  weights float8[];
BEGIN
  SELECT coalesce(array_agg(x ORDER BY x DESC), '{}'), coalesce(array_agg(weight ORDER BY x DESC), '{}')
  INTO vals, weights
  FROM (SELECT x, sum(w ORDER BY i) AS weight
        FROM unnest(b.points || later.points, b.point_weights || later.point_weights) WITH ORDINALITY p (x, w, i)
        GROUP BY x) distinct_values
  WHERE weight >= negligible;
  b.positive_shift := tailspec_least_shift(ARRAY(SELECT tailspec_code(x) FROM unnest(vals[129:]) x WHERE x > 0));
  b.negative_shift := tailspec_least_shift(ARRAY(SELECT tailspec_code(x) FROM unnest(vals[129:]) x WHERE x < 0));
  -- A bucket's mean is found as a multiple of its first value, lest a sum overflow.
  SELECT vals[:128] || array_agg(greatest(last, least(first, tailspec_product(first, share / weight))) ORDER BY first DESC),
         weights[:128] || array_agg(weight ORDER BY first DESC)
  INTO b.points, b.point_weights
  FROM (SELECT first, min(x) AS last, sum(w ORDER BY x DESC) AS weight,
               sum(w * CASE first WHEN 0 THEN 1 ELSE x / first END ORDER BY x DESC) AS share
        FROM (SELECT x, w, max(x) OVER (PARTITION BY sign(x), CASE WHEN x > 0 THEN tailspec_code(x) >> b.positive_shift
                                          WHEN x < 0 THEN tailspec_code(x) >> b.negative_shift END) AS first
              FROM unnest(vals[129:], weights[129:]) p (x, w)) points
        GROUP BY first) buckets;
  b.unknown := b.unknown + later.unknown;
  RETURN b;
END $$;

-- The unweighted sketch of a weighted state, with the effective sample size as its rows.
CREATE OR REPLACE FUNCTION tailspec_effective(b tailspec_weighted_state, weight float8) RETURNS tailspec_sample
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  n bigint := greatest(1, least(b.n, floor(b.mass / b.squares * b.mass + 0.5)));
  blocks tailspec_blocks := tailspec_unordered(n);
  total float8 := b.unknown;
  passed float8 := 0;
  placed bigint := 0;
  times bigint[] := '{}';
BEGIN
  IF b.ordered THEN
    FOR j IN 1..tailspec_scales(n) LOOP
      blocks.deficits[j] := b.deficits[j] * (n >> j);
      blocks.void_scales := CASE WHEN blocks.deficits[j] >= 0.01 THEN j ELSE blocks.void_scales END;
    END LOOP;
    FOR j IN 1..tailspec_scales(n) LOOP
      blocks.sums[j] := b.logs[j] * (n >> j) / CASE WHEN j <= blocks.void_scales THEN 1 ELSE 1 - b.deficits[j] END;
    END LOOP;
    blocks.trend := b.trend;
    blocks.lost_scales := least(b.lost_scales, blocks.void_scales);
    blocks.runs := ARRAY[
      (0, n, b.first_value, b.last_value, array_fill(0, ARRAY[cardinality(tailspec_tiling(0, n))]))::tailspec_run];
  END IF;
  FOR i IN 1..cardinality(b.points) LOOP
    total := total + b.point_weights[i];
  END LOOP;
  FOR i IN 1..cardinality(b.points) LOOP
    passed := passed + b.point_weights[i];
    times[i] := least(n, floor(passed / total * n + 0.5)) - placed;
    placed := placed + times[i];
  END LOOP;
  RETURN (5, blocks, tailspec_counted(b.points, times, n - placed, b.positive_shift, b.negative_shift),
          NULL::float8[], weight, b, NULL::tailspec_ranges, NULL::tailspec_bucket_edges);
END $$;

-- Merges the sketches of each weight, and then the results, from the lightest to the heaviest. A weight's bytes sort
-- as it does.
CREATE OR REPLACE FUNCTION tailspec_merge_weighted(caller text, sketches bytea[]) RETURNS tailspec_sample
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  layer record;
  sample tailspec_sample;
  layers tailspec_sample[] := '{}';
  heaviest float8;
  b tailspec_weighted_state;
  later tailspec_weighted_state;
BEGIN
  FOR layer IN
    SELECT mixed, array_agg(bytes ORDER BY i) AS pieces
    FROM (SELECT bytes, i, tailspec_integer(bytes, 4, 1) = 5 AS mixed,
                 CASE WHEN tailspec_integer(bytes, 4, 1) NOT IN (3, 7) AND tailspec_integer(bytes, 5, 1) > 1
                      THEN substr(bytes, 11, 8) ELSE float8send(1) END AS weight
          FROM unnest(sketches) WITH ORDINALITY s (bytes, i)) s
    GROUP BY weight, mixed, CASE WHEN mixed THEN i END
    ORDER BY weight, NOT mixed, min(CASE WHEN mixed THEN encode(bytes, 'hex') END COLLATE "C")
  LOOP
    sample := CASE WHEN layer.mixed THEN tailspec_read(caller, layer.pieces[1])
                   ELSE tailspec_merge(caller, layer.pieces) END;
    CONTINUE WHEN (sample.blocks).n = 0 AND sample.kind <> 6;
    layers := layers || sample;
    heaviest := sample.weight;
  END LOOP;
  IF cardinality(layers) <= 1 THEN
    RETURN coalesce(layers[1], sample);
  ELSIF EXISTS (SELECT FROM unnest(layers) WHERE kind = 6) THEN
    RETURN tailspec_merge_weighted_ranges(caller, layers, heaviest);
  END IF;
  FOREACH sample IN ARRAY layers LOOP
    later := tailspec_weighted_of(sample, greatest(tailspec_ratio(sample.weight, heaviest), 2::float8 ^ -200));
    IF b.n IS NULL THEN
      b := later;
      CONTINUE;
    END IF;
    PERFORM tailspec_check_room(caller, b.n + later.n);
    b.ordered := b.ordered AND later.ordered;
    IF b.ordered THEN
      b := tailspec_weighted_blocks(b, later);
    END IF;
    b := tailspec_weighted_values(b, later);
    b.n := b.n + later.n;
    b.mass := b.mass + later.mass;
    b.squares := b.squares + later.squares;
  END LOOP;
  RETURN tailspec_effective(b, heaviest);
END $$;
