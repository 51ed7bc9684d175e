-- Gives the internal functions that were made anew the grants that 00_schema.sql found on them.
DO $$
DECLARE
  home oid := (SELECT oid FROM pg_namespace WHERE nspname = current_schema());
  routine regprocedure;
  grants aclitem[];
  receiver text;
  may_grant boolean;
BEGIN
  FOR routine, grants IN
    SELECT oid, kept.value::aclitem[]
    FROM pg_proc JOIN jsonb_each_text(current_setting('tailspec.grants')::jsonb) kept ON kept.key = proname
    WHERE pronamespace = home
  LOOP
    EXECUTE format('REVOKE ALL ON ROUTINE %s FROM PUBLIC', routine);
    FOR receiver, may_grant IN
      SELECT CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END, is_grantable FROM aclexplode(grants)
    LOOP
      EXECUTE format('GRANT EXECUTE ON ROUTINE %s TO %s%s', routine, receiver, CASE WHEN may_grant THEN ' WITH GRANT OPTION' END);
    END LOOP;
  END LOOP;
END $$;
