-- Installs Tailspec's functions, or brings them up to date. Needs the right to create objects in one schema:
--
--   psql -f sql/postgresql/install.sql                    into the current schema
--   psql -f sql/postgresql/install.sql -v schema=stats    into another
--
-- Without psql, run the files of src in the order of their names, in one transaction.

\set ON_ERROR_STOP on
\set QUIET on
\encoding UTF8
BEGIN;
\if :{?schema}
  SET LOCAL search_path = :"schema";
\endif

\ir src/00_schema.sql
\ir src/01_types.sql
\ir src/02_arithmetic.sql
\ir src/03_errors.sql
\ir src/04_options.sql
\ir src/05_requests.sql
\ir src/10_blocks.sql
\ir src/11_histogram.sql
\ir src/12_write.sql
\ir src/13_invariants.sql
\ir src/14_read.sql
\ir src/15_merge.sql
\ir src/16_entries.sql
\ir src/17_weights.sql
\ir src/18_ranges.sql
\ir src/19_keyless.sql
\ir src/20_spectrum.sql
\ir src/21_normal.sql
\ir src/22_limit.sql
\ir src/23_regression.sql
\ir src/24_status.sql
\ir src/25_alpha.sql
\ir src/26_distribution.sql
\ir src/27_theta.sql
\ir src/28_scaling.sql
\ir src/29_interpolation.sql
\ir src/30_aggregates.sql
\ir src/31_scalars.sql
\ir src/32_tables.sql
\ir src/33_json.sql
\ir src/34_curve.sql
\ir src/35_posterior.sql
\ir src/36_quantiles.sql
\ir src/37_risk.sql
\ir src/38_levels.sql
\ir src/39_probabilities.sql
\ir src/40_java_only.sql
\ir src/41_comments.sql
\ir src/42_grants.sql

SELECT format('Tailspec is installed in the schema %I.', current_schema()) AS tailspec_done \gset
COMMIT;
\echo :tailspec_done
