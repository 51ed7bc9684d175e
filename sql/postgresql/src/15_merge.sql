-- The pooled and the exact merge of docs/format.md. Sums are kept as Java keeps them, so that they round alike.

CREATE OR REPLACE FUNCTION tailspec_no_sums() RETURNS tailspec_sums IMMUTABLE PARALLEL SAFE
RETURN (0, array_fill(0, ARRAY[88]), array_fill(1, ARRAY[88]), 0, array_fill(0, ARRAY[44]))::tailspec_sums;

CREATE OR REPLACE FUNCTION tailspec_add_sums(s tailspec_sums, piece tailspec_blocks) RETURNS tailspec_sums
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
  s.void_scales := greatest(s.void_scales, piece.void_scales);
  s.lost_scales := greatest(s.lost_scales, piece.lost_scales);
  FOR j IN s.lost_scales + 1..cardinality(piece.sums) LOOP
    s.addends[j] := s.addends[j] + piece.sums[j];
  END LOOP;
  FOR j IN s.lost_scales + 1..piece.void_scales LOOP
    s.deficits[j] := s.deficits[j] + piece.deficits[j];
  END LOOP;
  RETURN s;
END $$;

-- Counts a block that has just been finished.
CREATE OR REPLACE FUNCTION tailspec_record(s tailspec_sums, j int, maximum float8) RETURNS tailspec_sums
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  exponent int;
  product float8;
  excess int;
BEGIN
  IF maximum <= 0 THEN
    s.void_scales := greatest(s.void_scales, j);
    s.deficits[j] := s.deficits[j] + 1 - sign(maximum);
    j := j + 44;
  END IF;
  IF maximum <> 0 THEN
    exponent := tailspec_exponent(abs(maximum));
    product := s.products[j] * tailspec_scale(abs(maximum), -exponent);
    excess := CASE WHEN product > 2::float8 ^ 400 THEN tailspec_exponent(product) ELSE 0 END;
    s.products[j] := tailspec_scale(product, -excess);
    s.addends[j] := s.addends[j] + (exponent + excess);
  END IF;
  RETURN s;
END $$;

CREATE OR REPLACE FUNCTION tailspec_finish(n bigint, trend int, s tailspec_sums, runs tailspec_run[])
RETURNS tailspec_blocks LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  sums float8[] := '{}';
BEGIN
  FOR j IN 1..tailspec_scales(n) LOOP
    sums[j] := CASE WHEN j <= s.lost_scales THEN 0 ELSE tailspec_total(s.addends[j], s.products[j])
      - CASE WHEN j <= s.void_scales THEN tailspec_total(s.addends[j + 44], s.products[j + 44]) ELSE 0 END END;
  END LOOP;
  RETURN (n, trend, s.void_scales, sums, runs, s.lost_scales, s.deficits[:s.void_scales]);
END $$;

-- Joins unfinished blocks of equal size like carries in an addition. Where bit j of n is set, a block of scale j waits.
CREATE OR REPLACE FUNCTION tailspec_pool(pieces tailspec_blocks[]) RETURNS tailspec_blocks
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  n bigint := 0;
  trend int := 0;
  s tailspec_sums := tailspec_no_sums();
  waiting float8[] := array_fill(0, ARRAY[45], ARRAY[0]);
  whole tailspec_run := (0, 0, 0, 0, '{}');
  piece tailspec_blocks;
  run tailspec_run;
  scales int[];
  j int;
  maximum float8;
BEGIN
  FOREACH piece IN ARRAY pieces LOOP
    s := tailspec_add_sums(s, piece);
    trend := trend | piece.trend;
    FOREACH run IN ARRAY piece.runs LOOP
      IF n = 0 THEN
        whole.first_value := run.first_value;
      ELSIF piece.n < 32 OR piece.trend = 0 THEN
        trend := tailspec_step(trend, whole.last_value, run.first_value);
      END IF;
      whole.last_value := run.last_value;
      scales := tailspec_tiling(run.start, run.size);
      FOR i IN 1..cardinality(scales) LOOP
        j := scales[i];
        maximum := run.tiles[i];
        WHILE (n >> j) & 1 = 1 LOOP
          maximum := greatest(maximum, waiting[j]);
          j := j + 1;
          s := tailspec_record(s, j, maximum);
        END LOOP;
        waiting[j] := maximum;
        n := n + (1::bigint << scales[i]);
      END LOOP;
    END LOOP;
  END LOOP;
  whole.size := n;
  FOREACH j IN ARRAY tailspec_tiling(0, n) LOOP
    whole.tiles := whole.tiles || waiting[j];
  END LOOP;
  RETURN tailspec_finish(n, trend, s, CASE WHEN n > 0 THEN ARRAY[whole] ELSE '{}' END);
END $$;

CREATE OR REPLACE FUNCTION tailspec_seen_twice(caller text, place bigint) RETURNS void IMMUTABLE PARALLEL SAFE
RETURN tailspec_refuse(caller,
  'position ' || place + 1 || ' was seen twice. Each row needs a position of its own, and may be merged only once');

-- Joins runs of positions wherever they touch.
CREATE OR REPLACE FUNCTION tailspec_join(caller text, pieces tailspec_blocks[]) RETURNS tailspec_blocks
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  n bigint := 0;
  trend int := 0;
  s tailspec_sums := tailspec_no_sums();
  runs tailspec_run[] := '{}';
  piece tailspec_blocks;
  latest tailspec_run;
  run tailspec_run;
  scales int[];
  at bigint;
  j int;
  maximum float8;
BEGIN
  FOREACH piece IN ARRAY pieces LOOP
    s := tailspec_add_sums(s, piece);
    trend := trend | piece.trend;
    n := n + piece.n;
  END LOOP;
  FOR run IN SELECT r.* FROM unnest(pieces) p, unnest(p.runs) r ORDER BY r.start LOOP
    IF run.start < latest.start + latest.size THEN
      PERFORM tailspec_seen_twice(caller, run.start);
    ELSIF run.start = latest.start + latest.size THEN
      trend := tailspec_step(trend, latest.last_value, run.first_value);
      latest.last_value := run.last_value;
      scales := tailspec_tiling(run.start, run.size);
      FOR i IN 1..cardinality(scales) LOOP
        j := scales[i];
        maximum := run.tiles[i];
        at := latest.start + latest.size;
        latest.size := latest.size + (1::bigint << j);
        -- While the block is a right half whose left half is here too, the two become one.
        WHILE (at >> j) & 1 = 1 AND at - (1::bigint << j) >= latest.start LOOP
          at := at - (1::bigint << j);
          maximum := greatest(maximum, latest.tiles[cardinality(latest.tiles)]);
          latest.tiles := trim_array(latest.tiles, 1);
          j := j + 1;
          s := tailspec_record(s, j, maximum);
        END LOOP;
        latest.tiles := latest.tiles || maximum;
      END LOOP;
      runs[cardinality(runs)] := latest;
    ELSE
      latest := run;
      runs[cardinality(runs) + 1] := latest;
    END IF;
  END LOOP;
  RETURN tailspec_finish(n, trend, s, runs);
END $$;

CREATE OR REPLACE FUNCTION tailspec_check_room(caller text, n numeric) RETURNS void
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
  IF n > 17592186044415 THEN
    PERFORM tailspec_refuse(caller, 'a sketch holds at most 17592186044415 rows');
  END IF;
END $$;

-- Merges sketches of one weight, which is that of the result.
CREATE OR REPLACE FUNCTION tailspec_merge(caller text, sketches bytea[]) RETURNS tailspec_sample
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  bytes bytea;
  sample tailspec_sample;
  weight float8;
  n bigint := 0;
  ordered boolean := true;
  pooled tailspec_blocks[] := '{}';
  positioned tailspec_blocks[] := '{}';
  histograms tailspec_histogram[] := '{}';
  blocks tailspec_blocks;
  ranges tailspec_ranges[] := '{}';
BEGIN
  FOREACH bytes IN ARRAY sketches LOOP
    sample := tailspec_read_as_sketch(caller, bytes);
    weight := sample.weight;
    blocks := sample.blocks;
    n := n + blocks.n;
    CONTINUE WHEN blocks.n = 0 AND sample.kind <> 6;
    PERFORM tailspec_check_room(caller, n);
    IF sample.kind > 3 THEN
      ordered := false;
      ranges := CASE sample.kind WHEN 6 THEN ranges || sample.ranges ELSE ranges END;
    ELSIF sample.kind = 2 THEN
      positioned := positioned || blocks;
    ELSE
      pooled := pooled || blocks;
    END IF;
    histograms := histograms || sample.histogram;
    IF cardinality(histograms) = 64 THEN
      histograms := ARRAY[tailspec_tally('{}', histograms)];
    END IF;
  END LOOP;
  blocks := CASE WHEN positioned = '{}' THEN tailspec_pool(pooled)
                 WHEN pooled = '{}' THEN tailspec_join(caller, positioned)
                 ELSE tailspec_pool(ARRAY[tailspec_pool(pooled), tailspec_join(caller, positioned)]) END;
  sample := tailspec_sketch(CASE WHEN NOT ordered THEN 4 WHEN pooled = '{}' AND n > 0 THEN 2 ELSE 1 END,
                            CASE WHEN ordered THEN blocks ELSE tailspec_unordered(n) END,
                            tailspec_tally('{}', histograms));
  IF ranges <> '{}' THEN
    sample := tailspec_with_ranges(caller, sample, ranges);
  END IF;
  sample.weight := weight;
  RETURN sample;
END $$;
