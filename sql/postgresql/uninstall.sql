-- Removes Tailspec's functions and types. Stored sketches stay. If a view still uses a function, nothing is removed.
--
--   psql -f sql/postgresql/uninstall.sql [-v schema=stats]

\set ON_ERROR_STOP on
\set QUIET on
BEGIN;
\if :{?schema}
  SET LOCAL search_path = :"schema";
\endif

DO $$
DECLARE
  home oid := (SELECT oid FROM pg_namespace WHERE nspname = current_schema());
  -- Ours are the internal ones, and the tail_ functions that call those. A restore may have left out their comments.
  routines text := (SELECT string_agg(oid::regprocedure::text, ', ') FROM pg_proc LEFT JOIN pg_aggregate ON aggfnoid = oid
                    WHERE pronamespace = home AND (starts_with(proname, 'tailspec_')
                      OR (starts_with(proname, 'tail_') AND concat(prosrc, ' ', aggtransfn, ' ', aggfinalfn) ~ 'tailspec_(?!version)')));
  types text := (SELECT string_agg(reltype::regtype::text, ', ') FROM pg_class
                 WHERE relnamespace = home AND relkind = 'c' AND starts_with(relname, 'tailspec_'));
  users text;
BEGIN
  IF routines IS NULL THEN
    RAISE NOTICE 'Tailspec is not installed in the schema %',
      coalesce(current_schema(), current_setting('search_path'));
  ELSE
    EXECUTE 'DROP ROUTINE ' || routines;
    EXECUTE 'DROP TYPE ' || types;
  END IF;
EXCEPTION WHEN dependent_objects_still_exist THEN
  GET STACKED DIAGNOSTICS users = PG_EXCEPTION_DETAIL;
  RAISE 'Tailspec is still in use, so nothing was removed. Drop these first' USING DETAIL = users, ERRCODE = '2BP01';
END $$;

COMMIT;
