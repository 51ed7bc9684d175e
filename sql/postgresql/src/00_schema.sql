-- Pins the transaction to the current schema. Every function that users call keeps this search path as its own, so
-- the caller's does not matter. Names that start with tailspec_ are internal, and inherit it.

SET LOCAL client_min_messages = warning;

DO $$
BEGIN
  IF current_setting('server_version_num')::int < 140000 THEN
    RAISE 'Tailspec needs PostgreSQL 14 or later' USING ERRCODE = '0A000';
  END IF;
  IF current_schema() IS NULL THEN
    RAISE 'Tailspec finds no schema % that you may use. Create it first', current_setting('search_path')
      USING ERRCODE = '3F000';
  END IF;
  PERFORM set_config('search_path', quote_ident(current_schema()) || ', pg_temp', true);
END $$;

-- Takes an earlier installation down to what users' objects can depend on: the functions that they call, and the step and final
-- functions of the aggregates. The later files replace those in place and make all else anew, so a release may add, change
-- or remove any internal type or function. It raises this_version when it changes one of these files. Objects are known by
-- their names, since a restore may have left out their comments.
DO $$
DECLARE
  this_version CONSTANT int := 6;
  home oid := (SELECT oid FROM pg_namespace WHERE nspname = current_schema());
  installed int := 1;  -- The first version left no record.
  routines oid[] := ARRAY(
    SELECT oid FROM pg_proc WHERE pronamespace = home AND starts_with(proname, 'tailspec_')
    EXCEPT SELECT unnest(ARRAY[aggtransfn, aggfinalfn]) FROM pg_aggregate);
  types text := (SELECT string_agg(reltype::regtype::text, ', ') FROM pg_class
                 WHERE relnamespace = home AND relkind = 'c' AND starts_with(relname, 'tailspec_'));
BEGIN
  IF to_regprocedure('tailspec_version()') IS NOT NULL THEN
    installed := tailspec_version();
  END IF;
  IF installed > this_version THEN
    RAISE 'The schema % has version % of Tailspec''s functions, and this is the older version %. To go back, uninstall first',
      current_schema(), installed, this_version USING ERRCODE = '55000';
  END IF;

  -- For 42_grants.sql.
  PERFORM set_config('tailspec.grants', coalesce(jsonb_object_agg(proname, proacl::text), '{}')::text, true)
  FROM pg_proc WHERE oid = ANY (routines) AND proacl IS NOT NULL;

  IF routines <> '{}' THEN
    EXECUTE 'DROP ROUTINE ' || array_to_string(routines::regprocedure[], ', ');
  END IF;
  IF types IS NOT NULL THEN
    EXECUTE 'DROP TYPE ' || types;
  END IF;
  EXECUTE format('CREATE OR REPLACE FUNCTION tailspec_version() RETURNS int IMMUTABLE PARALLEL SAFE RETURN %s', this_version);
END $$;
