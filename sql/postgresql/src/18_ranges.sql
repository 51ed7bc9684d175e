-- Buckets with their own edges, and fractional counts: their bytes and their merges, as docs/format.md says.

CREATE OR REPLACE FUNCTION tailspec_open() RETURNS float8 IMMUTABLE PARALLEL SAFE RETURN 1.7976931348623157e308::float8;

CREATE OR REPLACE FUNCTION tailspec_write_ranges(r tailspec_ranges) RETURNS bytea IMMUTABLE PARALLEL SAFE
RETURN tailspec_unsigned(r.shift, 1) || tailspec_unsigned(cardinality(r.lows), 2)
  || (SELECT string_agg(float8send(low + 0) || float8send(high + 0) || int8send(units), '')
      FROM unnest(r.lows, r.highs, r.units) ranges (low, high, units));

CREATE OR REPLACE FUNCTION tailspec_read_ranges(caller text, body bytea, at int, other_rows bigint) RETURNS tailspec_ranges
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  r tailspec_ranges := (tailspec_integer(body, at, 1), '{}', '{}', '{}');
  size int := tailspec_integer(body, at + 1, 2);
  room bigint := (17592186044415 - other_rows) << 19;
  lows float8[];
  highs float8[];
  units bigint[];
  edges float8[];
BEGIN
  PERFORM tailspec_require_room(caller, body, at, 3),
          tailspec_require(caller, r.shift <= 27 AND size BETWEEN 1 AND 1088, 'its histogram has an impossible size'),
          tailspec_require_room(caller, body, at + 3, 24 * size);
  FOR i IN 1..size LOOP
    edges := tailspec_read_doubles(caller, body, at - 21 + 24 * i, 2);
    lows[i] := edges[1];
    highs[i] := edges[2];
    units[i] := tailspec_integer(body, at - 5 + 24 * i, 8);
    IF units[i] NOT BETWEEN 1 AND room THEN
      PERFORM tailspec_require(caller, false, 'its counts do not add up');
    ELSIF lows[i] > highs[i] OR (highs[i], lows[i]) >= (highs[i - 1], lows[i - 1]) THEN
      PERFORM tailspec_require(caller, false, 'its buckets are out of order');
    END IF;
    room := room - units[i];
  END LOOP;
  RETURN (r.shift, lows, highs, units);
END $$;

-- The sign and the code of an edge, in one number whose lowest bits a shift drops.
CREATE OR REPLACE FUNCTION tailspec_cell(edge float8) RETURNS bigint IMMUTABLE PARALLEL SAFE
RETURN CASE edge WHEN 0 THEN 0 ELSE (sign(edge)::bigint << 32) + tailspec_code(edge) END;

-- A sketch of rows with no order, with the ranges of these parts beside its own rows.
CREATE OR REPLACE FUNCTION tailspec_with_ranges(caller text, s tailspec_sample, parts tailspec_ranges[])
RETURNS tailspec_sample LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  r tailspec_ranges;
  lows bigint[];
  highs bigint[];
BEGIN
  SELECT max(shift) INTO r.shift FROM unnest(parts);
  PERFORM tailspec_check_room(caller, (s.blocks).n + ceil(sum(u) / 524288)) FROM unnest(parts) p, unnest(p.units) u;
  SELECT array_agg(low), array_agg(high), array_agg(units) INTO r.lows, r.highs, r.units
  FROM (SELECT low, high, sum(size)::bigint AS units
        FROM unnest(parts) p, unnest(p.lows, p.highs, p.units) ranges (low, high, size)
        WHERE size > 0 GROUP BY high, low ORDER BY high DESC, low DESC) distinct_ranges;
  IF r.lows IS NULL THEN
    RETURN s;
  ELSIF cardinality(r.lows) > 64 THEN
    SELECT array_agg(tailspec_cell(low)), array_agg(tailspec_cell(high)) INTO lows, highs
    FROM unnest(r.lows[65:], r.highs[65:]) ranges (low, high);
    WHILE (SELECT count(*) FROM (SELECT DISTINCT low >> r.shift, high >> r.shift FROM unnest(lows, highs) c (low, high)) cells)
          > 1024 LOOP
      r.shift := r.shift + 1;
    END LOOP;
    SELECT r.lows[:64] || array_agg(low), r.highs[:64] || array_agg(high), r.units[:64] || array_agg(units)
    INTO r.lows, r.highs, r.units
    FROM (SELECT min(low) AS low, max(high) AS high, sum(size)::bigint AS units
          FROM unnest(r.lows[65:], r.highs[65:], r.units[65:], lows, highs) ranges (low, high, size, low_cell, high_cell)
          GROUP BY low_cell >> r.shift, high_cell >> r.shift ORDER BY 2 DESC, 1 DESC) joined;
  END IF;
  s.kind := 6;
  s.ranges := r;
  RETURN s;
END $$;

-- The least (−1) or greatest (1) value of a bucket's rows. The sum of the offsets limits each of them.
CREATE OR REPLACE FUNCTION tailspec_bucket_edge(s tailspec_side, bucket int, side int) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN tailspec_value_of_offset(s, bucket, CASE
  WHEN side < 0 THEN greatest(0, s.offsets[bucket]::float8 - (s.counts[bucket] - 1)::float8 * ((1 << s.shift) - 1)) - 0.5
  ELSE least((1 << s.shift) - 1, s.offsets[bucket]::float8) + 0.5 END);

-- All the rows of a sketch, with what is known of their values.
CREATE OR REPLACE FUNCTION tailspec_all_ranges(s tailspec_sample) RETURNS TABLE (low float8, high float8, units bigint)
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  h tailspec_histogram := s.histogram;
  side tailspec_side;
BEGIN
  RETURN QUERY SELECT * FROM unnest((s.ranges).lows, (s.ranges).highs, (s.ranges).units)
    UNION ALL SELECT x, x, 524288 FROM unnest((h.positive).top || (h.negative).top) x
    UNION ALL SELECT 0, 0, h.zeros << 19 WHERE h.zeros > 0
    UNION ALL SELECT -tailspec_open(), 0, h.negatives << 19 WHERE h.negatives > 0 AND NOT tailspec_is_signed(h);
  FOREACH side IN ARRAY ARRAY[h.positive, h.negative] LOOP
    RETURN QUERY SELECT tailspec_bucket_edge(side, bucket, -1), tailspec_bucket_edge(side, bucket, 1), side.counts[bucket] << 19
      FROM generate_subscripts(side.keys, 1) bucket;
  END LOOP;
END $$;

-- Takes sketches from the lightest up. The counts are scaled to add up to (Σw)² / Σw², and all get the weight Σw² / Σw.
CREATE OR REPLACE FUNCTION tailspec_merge_weighted_ranges(caller text, layers tailspec_sample[], heaviest float8)
RETURNS tailspec_sample LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  layer tailspec_sample;
  weights float8[] := '{}';
  weight float8;
  size float8;
  total float8 := 0;
  mass float8 := 0;
  squares float8 := 0;
  scaled tailspec_ranges;
BEGIN
  FOREACH layer IN ARRAY layers LOOP
    weight := tailspec_times(greatest(tailspec_ratio(layer.weight, heaviest), 2::float8 ^ -200),
                             least(1, (layer.weighted_state).squares / (layer.weighted_state).mass));
    size := (SELECT sum(units) FROM tailspec_all_ranges(layer))::bigint::float8 / 524288;
    weights := weights || weight;
    total := total + size;
    mass := mass + size * weight;
    squares := squares + size * weight * weight;
  END LOOP;
  PERFORM tailspec_check_room(caller, ceil(total)::bigint);
  SELECT 0, array_agg(low), array_agg(high),
         array_agg(floor(units::float8 / 524288 * (weights[i] / (squares / mass)) * 524288 + 0.5)::bigint)
  INTO scaled FROM generate_subscripts(layers, 1) i, tailspec_all_ranges(layers[i]);
  layer := tailspec_with_ranges(caller, tailspec_sketch(4, tailspec_unordered(0), tailspec_tally('{}', '{}')), ARRAY[scaled]);
  layer.weight := greatest(tailspec_product(heaviest, squares / mass), 5e-324);
  RETURN layer;
END $$;
