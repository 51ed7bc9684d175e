-- The pooled and the exact merge of docs/format.md. Sums are kept as Java keeps them, so that they round alike.

CREATE OR REPLACE FUNCTION tailspec_no_sums() RETURNS tailspec_sums IMMUTABLE PARALLEL SAFE
RETURN (0, array_fill(0::float8, ARRAY[44]), array_fill(1::float8, ARRAY[44]))::tailspec_sums;

CREATE OR REPLACE FUNCTION tailspec_add_sums(s tailspec_sums, piece tailspec_blocks) RETURNS tailspec_sums
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
  s.void_scales := greatest(s.void_scales, piece.void_scales);
  FOR j IN s.void_scales + 1..cardinality(piece.sums) LOOP
    s.addends[j] := s.addends[j] + piece.sums[j];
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
  ELSIF j > s.void_scales THEN
    exponent := tailspec_exponent(maximum);
    product := s.products[j] * tailspec_scale(maximum, -exponent);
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
    sums[j] := CASE WHEN j > s.void_scales THEN tailspec_total(s.addends[j], s.products[j]) ELSE 0 END;
  END LOOP;
  RETURN (n, trend, s.void_scales, sums, runs);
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
      PERFORM tailspec_refuse(caller, format(
        'position %s was seen twice. Each row needs a position of its own, and may be merged only once',
        run.start + 1));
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
