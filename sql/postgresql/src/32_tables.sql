-- The table functions, for use with LATERAL.

CREATE OR REPLACE FUNCTION tailspec_fit_row(sample tailspec_sample, r tailspec_request,
  OUT n bigint, OUT alpha float8, OUT alpha_low float8, OUT alpha_high float8, OUT j1 int, OUT j2 int, OUT sigma float8,
  OUT theta float8, OUT theta_low float8, OUT theta_high float8, OUT status text, OUT message text)
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  f tailspec_fit := tailspec_fit_sample(sample, r);
  l tailspec_limit := tailspec_theta_limit(sample);
BEGIN
  SELECT (sample.blocks).n, f.alpha, f.low, f.high, f.j1, f.j2, f.status, f.message
  INTO n, alpha, alpha_low, alpha_high, j1, j2, status, message;
  sigma := nullif(nullif(tailspec_exp2(f.intercept - 0.5772156649015329 / (alpha * ln(2::float8))), 0), 'Infinity');
  theta := tailspec_theta(l, 0.5);
  theta_low := tailspec_theta(l, (1 - r.level) / 2);
  theta_high := tailspec_theta(l, (1 + r.level) / 2);
  IF alpha IS NOT NULL AND (tailspec_fitted(sample)).first_scale > 5 THEN
    message := message
      || ' Runs of zero or negative values hide the lower scales: filter those rows out for a narrower interval of alpha, but keep them for return levels, whose periods count rows.';
  END IF;
  IF theta < 0.01 THEN
    message := message || ' Theta is near 0, as a trend or a season makes it: take those out before you trust a return level.';
  ELSIF alpha IS NOT NULL AND theta IS NULL THEN
    message := message
      || ' Theta is NULL: it needs rows in time order, and more of them with positive values that differ.';
  END IF;
END $$;

CREATE OR REPLACE FUNCTION tail_fit(s bytea, options text DEFAULT '')
RETURNS TABLE (n bigint, alpha float8, alpha_low float8, alpha_high float8, j1 int, j2 int, sigma float8,
               theta float8, theta_low float8, theta_high float8, status text, message text)
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE ROWS 1 SET search_path FROM CURRENT AS $$
DECLARE
  r tailspec_request := tailspec_request_of('tail_fit', options);
  sample tailspec_sample := tailspec_read('tail_fit', s);
BEGIN
  RETURN QUERY SELECT * FROM tailspec_fit_row(sample, r);
END $$;

CREATE OR REPLACE FUNCTION tail_spectrum(s bytea, options text DEFAULT '')
RETURNS TABLE (j int, block_size bigint, blocks bigint, y float8, y_low float8, y_high float8, y_fit float8,
               y_shuffled float8, alpha_j float8, theta_j float8)
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE ROWS 15 SET search_path FROM CURRENT AS $$
DECLARE
  r tailspec_request := tailspec_request_of('tail_spectrum', options);
  sample tailspec_sample := tailspec_read('tail_spectrum', s);
  ordered tailspec_spectrum := tailspec_fitted(sample);
  shuffled tailspec_spectrum := tailspec_fitted(sample, 'shuffled');
  fitted tailspec_spectrum := CASE r.method WHEN 'shuffled' THEN shuffled ELSE ordered END;
  f tailspec_fit := tailspec_fit_of(fitted, r);
  critical float8 := tailspec_critical(r.level);
  margin float8;
BEGIN
  IF tailspec_is_nearly_sorted(fitted, tailspec_top(sample)) THEN
    f := NULL;
  END IF;
  FOR scale IN 1..ordered.last_scale LOOP
    j := scale;
    block_size := 1::bigint << j;
    blocks := ordered.n >> j;
    y := tailspec_y(ordered, j);
    margin := critical / f.alpha * sqrt(tailspec_covariance(ordered.n, j, j));
    y_low := y - margin;
    y_high := y + margin;
    y_fit := f.intercept + j / f.alpha;
    y_shuffled := tailspec_y(shuffled, j);
    alpha_j := tailspec_alpha_from(fitted, j, r.gls);
    theta_j := CASE WHEN tailspec_is_ordered(sample.blocks) AND tailspec_has_order(ordered) AND y_shuffled - y IS NOT NULL
                    THEN tailspec_exp2(-alpha_j * greatest(0, y_shuffled - y)) END;
    RETURN NEXT;
  END LOOP;
END $$;

CREATE OR REPLACE FUNCTION tail_scaling(series bytea, options text DEFAULT '')
RETURNS TABLE (q float8, tau float8, tau_fit float8, baseline float8)
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE ROWS 60 SET search_path FROM CURRENT AS $$
DECLARE
  given jsonb := tailspec_options('tail_scaling', options);
  points int := tailspec_whole('tail_scaling', given, 'points', 3, 1000);
  branch text := tailspec_choice('tail_scaling', given, 'branch', '{infinite_variance, finite_variance}');
  demean boolean := tailspec_choice('tail_scaling', given, 'demean', '{true, false}');
  sample tailspec_sample := tailspec_read('tail_scaling', series);
  guide float8;
  taus float8[];
  alpha float8;
BEGIN
  PERFORM tailspec_allow_only('tail_scaling',
                              CASE given ->> 'method' WHEN 'scaling' THEN given - 'method' ELSE given END,
                              '{points, branch, demean}', 'The');
  IF sample.kind <> 3 THEN
    PERFORM tailspec_refuse('tail_scaling', 'the scaling function needs a series, but was given a sketch, as '
      'tail_sketch and tail_merge return. Make one with tail_series(x ORDER BY ...)');
  ELSIF (sample.blocks).n < 32 THEN
    RETURN;
  END IF;
  guide := coalesce(tailspec_alpha(ARRAY(SELECT abs(unnest(sample.series)))), 'Infinity');
  taus := tailspec_taus(tailspec_normalize(sample.series, coalesce(demean, guide > 1)), coalesce(points, 20));
  IF (sample.blocks).trend = 3 AND taus[1] IS NOT NULL THEN
    alpha := CASE WHEN coalesce(branch = 'infinite_variance', guide <= 2) THEN tailspec_fit_shape(taus, 0.02, 2)
                  ELSE tailspec_fit_shape(taus, 2, 6) END;
  END IF;
  FOR k IN 1..60 LOOP
    q := k / 10::float8;
    tau := taus[k];
    tau_fit := CASE WHEN alpha IS NOT NULL THEN tailspec_shape(q, alpha) END;
    baseline := q / 2;
    RETURN NEXT;
  END LOOP;
END $$;
