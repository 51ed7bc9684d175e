-- The functions that need Java. Each raises an error that points to the driver.
-- Generated from the catalogue and docs/postgresql.md by GeneratedFilesTest.

DO $$
DECLARE
  name text;
  arguments text;
  result text;
  definition text;
BEGIN
  FOR name, arguments, result IN VALUES
    ('tail_theta_boxplot', 'bytea, text = NULL', 'TABLE ("j" integer, "blocks" bigint, "alpha_j" float8, "theta_min" float8, "whisker_low" float8, "q1" float8, "theta_median" float8, "q3" float8, "whisker_high" float8, "theta_max" float8, "outliers" integer, "normal_low" float8, "normal_high" float8, "selected" boolean)'),
    ('tail_theta_ranges', 'bytea, text = NULL', 'TABLE ("j1" integer, "j2" integer, "p_value" float8, "selected" boolean)'),
    ('tail_dependence', 'bytea, text = NULL', 'TABLE ("p" float8, "joint_rows" bigint, "chi" float8, "chi_low" float8, "chi_high" float8, "chi_bar" float8, "message" text)'),
    ('tail_gpd', 'bytea, text = NULL', 'TABLE ("threshold" float8, "exceedances" bigint, "clusters" bigint, "scale" float8, "shape" float8, "scale_se" float8, "shape_se" float8, "log_likelihood" float8, "message" text, "slope" float8, "slope_se" float8, "slope_p_value" float8, "fit_p_value" float8)'),
    ('tail_gev', 'bytea, text = NULL', 'TABLE ("blocks" bigint, "location" float8, "scale" float8, "shape" float8, "location_se" float8, "scale_se" float8, "shape_se" float8, "log_likelihood" float8, "message" text, "slope" float8, "slope_se" float8, "slope_p_value" float8, "fit_p_value" float8)'),
    ('tail_thresholds', 'bytea, text = NULL', 'TABLE ("threshold" float8, "exceedances" bigint, "clusters" bigint, "mean_excess" float8, "shape" float8, "shape_low" float8, "shape_high" float8, "p_value" float8, "selected" boolean, "message" text)'),
    ('tail_peaks', 'bytea, text = NULL', 'TABLE ("first_row" bigint, "last_row" bigint, "peak_row" bigint, "peak" float8)'),
    ('tail_partition', 'bytea, text = NULL', 'TABLE ("q" float8, "s" float8, "block_size" bigint, "log_moment" float8)'),
    ('tail_hill', 'bytea, text = NULL', 'TABLE ("k" bigint, "threshold" float8, "hill" float8, "moment" float8, "qq_x" float8, "qq_y" float8)'),
    ('tail_models', 'bytea, text = NULL', 'TABLE ("model" text, "x_min" float8, "tail_rows" bigint, "parameters" text, "log_likelihood" float8, "ratio" float8, "p_value" float8, "message" text)'),
    ('tail_rate', 'bytea, text = NULL', 'float8'),
    ('tail_memory', 'bytea, text = NULL', 'float8'),
    ('tail_simulate', 'text, bigint, bigint = NULL', 'TABLE ("i" bigint, "x" float8)')
  LOOP
    definition := format('CREATE OR REPLACE FUNCTION %s(%s) RETURNS %s LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE '
                         'SET search_path FROM CURRENT AS %L', name, arguments, result,
                         format('BEGIN PERFORM tailspec_needs_java(%L, ''this function''); END', name));
    BEGIN
      EXECUTE definition;
    EXCEPTION WHEN invalid_function_definition THEN  -- An earlier release had other columns.
      EXECUTE 'DROP FUNCTION ' || name;
      EXECUTE definition;
    END;
  END LOOP;
END $$;
