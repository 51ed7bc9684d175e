-- Reads text such as 'method=cutoff, p=0.1'. Case and spaces do not matter.

CREATE OR REPLACE FUNCTION tailspec_options(caller text, options text) RETURNS jsonb
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  blank CONSTANT text := E' \t\n\r\f';
  given jsonb := '{}';
  item text;
  key text;
BEGIN
  FOREACH item IN ARRAY string_to_array(lower(options COLLATE "C"), ',') LOOP
    CONTINUE WHEN btrim(item, blank) = '';
    key := split_part(item, '=', 1);
    item := btrim(substr(item, length(key) + 2), blank);
    key := btrim(key, blank);
    IF given -> key IS NOT NULL THEN
      PERFORM tailspec_refuse(caller, format('option ''%s'' is given twice', key));
    END IF;
    given := jsonb_set(given, ARRAY[key], to_jsonb(item));
  END LOOP;
  RETURN given;
END $$;

CREATE OR REPLACE FUNCTION tailspec_allow_only(caller text, given jsonb, keys text[], preface text) RETURNS void
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
  IF given - keys <> '{}' THEN
    PERFORM tailspec_refuse(caller, format('option ''%s'' is not valid here. %s options are %s and %s',
      (SELECT jsonb_object_keys(given - keys) LIMIT 1), preface,
      array_to_string(trim_array(keys, 1), ', '), keys[cardinality(keys)]));
  END IF;
END $$;

-- This and the next three give NULL for an option that is absent.
CREATE OR REPLACE FUNCTION tailspec_choice(caller text, given jsonb, key text, choices text[]) RETURNS text
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
  IF given ->> key <> ALL (choices) THEN
    PERFORM tailspec_refuse(caller,
      format('%s must be one of %s, but is ''%s''', key, array_to_string(choices, ', '), given ->> key));
  END IF;
  RETURN given ->> key;
END $$;

-- The pattern admits only what the cast cannot fail on.
CREATE OR REPLACE FUNCTION tailspec_number(caller text, given jsonb, key text, kind text) RETURNS numeric
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
  IF given ->> key !~ '^[+-]?([0-9]{1,99}([.][0-9]{0,99})?|[.][0-9]{1,99})(e[+-]?[0-9]{1,3})?$' THEN
    PERFORM tailspec_refuse(caller, format('%s must be %s, but is ''%s''', key, kind, given ->> key));
  END IF;
  RETURN given ->> key;
END $$;

CREATE OR REPLACE FUNCTION tailspec_probability(caller text, given jsonb, key text) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  p numeric := tailspec_number(caller, given, key, 'a number');
BEGIN
  IF p NOT BETWEEN 1e-9 AND 1 - 1e-9 THEN
    PERFORM tailspec_refuse(caller,
      format('%s must be between 0 and 1, and at least 1e-9 from both, but is %s', key, given ->> key));
  END IF;
  RETURN p;
END $$;

CREATE OR REPLACE FUNCTION tailspec_whole(caller text, given jsonb, key text, low int, high int) RETURNS int
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  x numeric := tailspec_number(caller, given, key, 'a small whole number');
BEGIN
  IF x <> trunc(x) OR abs(x) > 2147483647 THEN
    PERFORM tailspec_refuse(caller, format('%s must be a small whole number, but is ''%s''', key, given ->> key));
  ELSIF x NOT BETWEEN low AND high THEN
    PERFORM tailspec_refuse(caller, format('%s must be from %s to %s, but is %s', key, low, high, x::int));
  END IF;
  RETURN x;
END $$;

-- Numbers with spaces between them.
CREATE OR REPLACE FUNCTION tailspec_numbers(caller text, given jsonb, key text) RETURNS float8[]
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
  item text;
  numbers float8[];
BEGIN
  FOREACH item IN ARRAY coalesce(regexp_split_to_array(given ->> key, '[[:space:]]+'), '{}') LOOP
    numbers := numbers || least(greatest(round(
      tailspec_number(caller, jsonb_build_object(key, item), key, 'numbers with spaces between them'), 100), -1e100), 1e100)::float8;
  END LOOP;
  RETURN numbers;
END $$;
