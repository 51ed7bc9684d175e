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
