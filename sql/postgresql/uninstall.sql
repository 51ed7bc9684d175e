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
  routines text := (SELECT string_agg(oid::regprocedure::text, ', ') FROM pg_proc
                    WHERE pronamespace = home AND obj_description(oid, 'pg_proc') LIKE 'Tailspec: %');
  types text := (SELECT string_agg(oid::regtype::text, ', ') FROM pg_type
                 WHERE typnamespace = home AND obj_description(oid, 'pg_type') LIKE 'Tailspec: %');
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
