-- The values of a sample by rank, which is the number of rows before a value, from the largest down.

-- The sum of a side's values from one rank to before another, each weighted first lest it overflow.
CREATE OR REPLACE FUNCTION tailspec_side_sum(s tailspec_side, first_rank bigint, end_rank bigint, weight float8)
RETURNS float8 LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  start bigint := cardinality(s.top);
  counts bigint[] := s.counts;
  total float8 := 0;
  low bigint;
  high bigint;
BEGIN
  FOR i IN greatest(0, least(first_rank, start)) + 1..greatest(0, least(end_rank, start)) LOOP
    total := total + tailspec_product(s.top[i], weight);
  END LOOP;
  FOR bucket IN REVERSE cardinality(counts)..1 LOOP
    EXIT WHEN start >= end_rank;
    IF start + counts[bucket] > first_rank THEN
      low := greatest(first_rank - start, 0);
      high := least(end_rank - start, counts[bucket]);
      total := total + tailspec_product(
        tailspec_value_within(s, bucket, (low + high)::float8 / (2 * counts[bucket])), (high - low) * weight);
    END IF;
    start := start + counts[bucket];
  END LOOP;
  RETURN total;
END $$;

CREATE OR REPLACE FUNCTION tailspec_sum(h tailspec_histogram, n bigint, first_rank bigint, end_rank bigint,
                                        weight float8) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN first_rank < n - h.negatives THEN tailspec_side_sum(h.positive, first_rank, end_rank, weight) ELSE 0 END
  + tailspec_side_sum(h.negative, first_rank - (n - h.negatives), end_rank - (n - h.negatives), weight);

-- The value at a rank, on a straight line between whole ranks; NULL where it is not known.
CREATE OR REPLACE FUNCTION tailspec_value_at(h tailspec_histogram, n bigint, rank float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  whole bigint := floor(rank);
  above float8;
  below float8;
  fall float8;
BEGIN
  IF (rank >= 0 AND ceil(rank) < CASE WHEN tailspec_is_signed(h) THEN n ELSE n - h.negatives END) IS NOT TRUE THEN
    RETURN NULL;
  END IF;
  above := tailspec_sum(h, n, whole, whole + 1, 1);
  below := CASE rank WHEN whole THEN above ELSE tailspec_sum(h, n, whole + 1, whole + 2, 1) END;
  -- Half the step, twice: the whole of it can overflow between values of opposite signs.
  fall := tailspec_product(tailspec_product(above, 0.5) - tailspec_product(below, 0.5), rank - whole);
  RETURN greatest(below, above - fall - fall);
END $$;

-- Half the mean of that line over a range of ranks whose values are known. Halves can be added without overflow.
CREATE OR REPLACE FUNCTION tailspec_half_mean(h tailspec_histogram, n bigint, first_rank bigint, rank float8)
RETURNS float8 LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  whole bigint := floor(rank);
  width float8 := rank - first_rank;
  last_value float8 := tailspec_value_at(h, n, rank);
BEGIN
  IF whole = first_rank THEN
    RETURN tailspec_sum(h, n, whole, whole + 1, 0.25) + tailspec_product(last_value, 0.25);
  END IF;
  RETURN tailspec_sum(h, n, first_rank, first_rank + 1, 0.25 / width)
    + tailspec_sum(h, n, first_rank + 1, whole, 0.5 / width)
    + tailspec_sum(h, n, whole, whole + 1, (1 + rank - whole) / 4 / width)
    + tailspec_product(last_value, (rank - whole) / 4 / width);
END $$;

-- The bucket of a rank: the rank of its largest row, and its least (−1) or greatest (1) possible value. Both are NULL where
-- the value of the rank is known exactly, or not at all.
CREATE OR REPLACE FUNCTION tailspec_bucket_at(h tailspec_histogram, n bigint, rank bigint, side int,
                                              OUT first_rank bigint, OUT edge float8)
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  positive boolean := rank < n - h.negatives - h.zeros;
  s tailspec_side := CASE WHEN positive THEN h.positive ELSE h.negative END;
  counts bigint[] := s.counts;
  start bigint := cardinality(s.top) + CASE WHEN positive THEN 0 ELSE n - h.negatives END;
BEGIN
  FOR bucket IN REVERSE cardinality(counts)..1 LOOP
    EXIT WHEN start > rank;
    IF rank < start + counts[bucket] THEN
      first_rank := start;
      edge := tailspec_bucket_edge(s, bucket, side);
    END IF;
    start := start + counts[bucket];
  END LOOP;
END $$;
