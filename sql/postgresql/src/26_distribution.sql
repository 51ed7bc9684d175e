-- The values of a sample by rank, which is the number of rows before a value, from the largest down.

-- The number of rows that hold the largest value, or share its bucket if over 64 do.
CREATE OR REPLACE FUNCTION tailspec_ties(h tailspec_histogram) RETURNS bigint IMMUTABLE PARALLEL SAFE
RETURN cardinality(array_positions(h.top, h.top[1])) + CASE
  WHEN cardinality(h.keys) = 0 THEN 0
  WHEN h.top[64] = h.top[1] AND h.keys[cardinality(h.keys)] = tailspec_code(h.top[64]) >> h.shift
  THEN h.counts[cardinality(h.keys)] ELSE 0 END;

-- The value at a depth from 0 to 1 below a bucket's top. Its rows are spread evenly about their mean, unless an empty
-- bucket beside it suggests that they are ties.
CREATE OR REPLACE FUNCTION tailspec_value_within(h tailspec_histogram, bucket int, depth float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  mean float8 := h.offsets[bucket]::float8 / h.counts[bucket];
  spread float8 := CASE WHEN h.keys[bucket + 1] - h.keys[bucket - 1] = 2
                        THEN least(mean, (1 << h.shift) - 1 - mean) ELSE 0 END;
  octaves float8 := ((h.keys[bucket] << h.shift) + (mean + spread * (1 - 2 * depth))) / 65536;
BEGIN
  RETURN least(tailspec_product(tailspec_exp2(floor(octaves)), 1 + (octaves - floor(octaves))), h.top[64]);
END $$;

-- The sum of the values from one rank to before another, each weighted first lest it overflow.
CREATE OR REPLACE FUNCTION tailspec_sum(h tailspec_histogram, first_rank bigint, end_rank bigint, weight float8)
RETURNS float8 LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  start bigint := cardinality(h.top);
  total float8 := 0;
  low bigint;
  high bigint;
BEGIN
  FOR i IN least(first_rank, start) + 1..least(end_rank, start) LOOP
    total := total + tailspec_product(h.top[i], weight);
  END LOOP;
  FOR bucket IN REVERSE cardinality(h.keys)..1 LOOP
    EXIT WHEN start >= end_rank;
    low := greatest(first_rank - start, 0);
    high := least(end_rank - start, h.counts[bucket]);
    IF high > low THEN
      total := total + tailspec_product(
        tailspec_value_within(h, bucket, (low + high)::float8 / (2 * h.counts[bucket])), (high - low) * weight);
    END IF;
    start := start + h.counts[bucket];
  END LOOP;
  RETURN total;
END $$;

-- The value at a rank, on a straight line between whole ranks; NULL for the negative values of a sketch.
CREATE OR REPLACE FUNCTION tailspec_value_at(h tailspec_histogram, n bigint, rank float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  whole bigint := floor(rank);
  above float8;
  below float8;
  fall float8;
BEGIN
  IF rank < 0 OR ceil(rank) >= n - h.negatives THEN
    RETURN NULL;
  END IF;
  above := tailspec_sum(h, whole, whole + 1, 1);
  below := tailspec_sum(h, ceil(rank)::bigint, ceil(rank)::bigint + 1, 1);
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
    RETURN tailspec_sum(h, whole, whole + 1, 0.25) + tailspec_product(last_value, 0.25);
  END IF;
  RETURN tailspec_sum(h, first_rank, first_rank + 1, 0.25 / width) + tailspec_sum(h, first_rank + 1, whole, 0.5 / width)
    + tailspec_sum(h, whole, whole + 1, (1 + rank - whole) / 4 / width)
    + tailspec_product(last_value, (rank - whole) / 4 / width);
END $$;
