-- What holds between the parts of every real sketch, checked on those that come from bytes. Counts that may be
-- forged are checked before they are added, or added as numeric, which cannot overflow.

CREATE OR REPLACE FUNCTION tailspec_check_side(caller text, h tailspec_side, sign int, n bigint) RETURNS void
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  buckets int := cardinality(h.keys);
  keys int[] := h.keys;
  counts bigint[] := h.counts;
  offsets bigint[] := h.offsets;
  widest bigint := (1 << h.shift) - 1;
  total bigint := cardinality(h.top);
  previous int := (CASE sign WHEN 1 THEN -1074 ELSE -1024 END * 65536 >> h.shift) - 1;
BEGIN
  FOR i IN 1..cardinality(h.top) LOOP
    CONTINUE WHEN h.top[i] * sign > 0 AND (i = 1 OR h.top[i] <= h.top[i - 1]);
    PERFORM tailspec_require(caller, false, 'its largest values are out of order');
  END LOOP;
  PERFORM tailspec_require(caller, total <= n, 'its counts do not add up'),
          tailspec_require(caller, CASE WHEN buckets = 0 THEN h.shift = 0 ELSE cardinality(h.top) = 64 END,
                           'its buckets do not fit its largest values');
  FOR i IN 1..buckets LOOP
    IF keys[i] <= previous OR counts[i] NOT BETWEEN 1 AND n - total OR offsets[i] NOT BETWEEN 0 AND counts[i] * widest THEN
      PERFORM tailspec_require(caller, keys[i] > previous, 'its buckets are out of order'),
              tailspec_require(caller, counts[i] BETWEEN 0 AND n - total, 'its counts do not add up'),
              tailspec_require(caller, false, 'a bucket is empty or its mean lies outside it');
    END IF;
    total := total + counts[i];
    previous := keys[i];
  END LOOP;
  PERFORM tailspec_require(caller, buckets = 0 OR previous <= tailspec_code(h.top[64]) >> h.shift,
                           'a bucket lies above its largest values'),
          tailspec_require(caller, total = n, 'its counts do not add up');
END $$;

CREATE OR REPLACE FUNCTION tailspec_check_histogram(caller text, h tailspec_histogram, n bigint) RETURNS void
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
  PERFORM tailspec_require(caller, h.negatives >= 0 AND h.zeros >= 0 AND h.negatives::numeric + h.zeros <= n,
                           'its counts do not add up');
  PERFORM tailspec_check_side(caller, h.positive, 1, n - h.negatives - h.zeros),
          tailspec_check_side(caller, h.negative, -1, CASE WHEN tailspec_is_signed(h) THEN h.negatives ELSE 0 END);
END $$;

CREATE OR REPLACE FUNCTION tailspec_check_blocks(caller text, kind int, b tailspec_blocks, h tailspec_histogram)
RETURNS void LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  not_positive bigint := h.negatives + h.zeros;
  signed boolean := tailspec_is_signed(h);
  largest float8 := (h.positive).top[1];
  unplaced bigint := b.n;
  previous_end bigint := -1;
  whole bigint[] := array_fill(0, ARRAY[cardinality(b.sums)]);
  run tailspec_run;
  scales int[];
BEGIN
  PERFORM tailspec_require(caller, b.void_scales = 0 OR not_positive >= 1::bigint << b.void_scales,
                           'its counts do not add up');
  FOREACH run IN ARRAY b.runs LOOP
    unplaced := unplaced - run.size;
    PERFORM tailspec_require(caller,
              CASE kind WHEN 2 THEN run.start > previous_end ELSE run.start = 0 AND previous_end < 0 END,
              'its runs are out of place'),
            tailspec_require(caller, unplaced >= 0, 'its counts do not add up');
    previous_end := run.start + run.size;
    scales := tailspec_tiling(run.start, run.size);
    FOR i IN 1..cardinality(scales) LOOP
      IF (run.tiles[i] = 0 OR (run.tiles[i] < 0 AND signed)) AND scales[i] <= b.void_scales THEN
        not_positive := not_positive - (1::bigint << scales[i]);
      ELSIF run.tiles[i] <= 0 OR run.tiles[i] > coalesce(largest, 0) THEN
        PERFORM tailspec_require(caller, false, 'a block''s maximum is impossible');
      END IF;
    END LOOP;
    FOR j IN 1..tailspec_scales(run.size) LOOP
      whole[j] := whole[j] + greatest(0, (previous_end >> j) + (-run.start >> j));
    END LOOP;
  END LOOP;
  PERFORM tailspec_require(caller, unplaced = 0 AND not_positive >= 0, 'its counts do not add up');
  FOR j IN b.lost_scales + 1..cardinality(b.sums) LOOP
    CONTINUE WHEN CASE
      WHEN j <= b.void_scales THEN signed AND abs(b.sums[j]) <= whole[j] * 1074.000001
        AND b.deficits[j] = round(b.deficits[j]) AND b.deficits[j] BETWEEN 1 AND 2 * whole[j]
      WHEN whole[j] = 0 THEN b.sums[j] = 0
      ELSE b.sums[j] BETWEEN whole[j] * -1074.000001 AND whole[j] * (tailspec_log2(largest) + 1e-6) END;
    PERFORM tailspec_require(caller, false, 'a sum is out of range');
  END LOOP;
END $$;
