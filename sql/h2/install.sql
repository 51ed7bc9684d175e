-- Installs Tailspec's functions in H2. Needs admin rights, and Tailspec on H2's class path.
-- It can be run again. Generated from the catalogue by GeneratedFilesTest.
CREATE AGGREGATE IF NOT EXISTS PUBLIC.tail_alpha FOR 'io.tailspec.h2.EntryPoints$TailAlpha';
CREATE AGGREGATE IF NOT EXISTS PUBLIC.tail_sketch FOR 'io.tailspec.h2.EntryPoints$TailSketch';
CREATE AGGREGATE IF NOT EXISTS PUBLIC.tail_series FOR 'io.tailspec.h2.EntryPoints$TailSeries';
CREATE AGGREGATE IF NOT EXISTS PUBLIC.tail_sketch_at FOR 'io.tailspec.h2.EntryPoints$TailSketchAt';
CREATE AGGREGATE IF NOT EXISTS PUBLIC.tail_merge FOR 'io.tailspec.h2.EntryPoints$TailMerge';
CREATE ALIAS IF NOT EXISTS PUBLIC.tail_alpha_of DETERMINISTIC FOR 'io.tailspec.h2.EntryPoints.tailAlphaOf';
COMMENT ON ALIAS PUBLIC.tail_alpha_of IS 'tail_alpha_of(s [, options]): The tail index alpha of a sketch.';
CREATE ALIAS IF NOT EXISTS PUBLIC.tail_alpha_low DETERMINISTIC FOR 'io.tailspec.h2.EntryPoints.tailAlphaLow';
COMMENT ON ALIAS PUBLIC.tail_alpha_low IS 'tail_alpha_low(s [, options]): The lower end of the interval for alpha.';
CREATE ALIAS IF NOT EXISTS PUBLIC.tail_alpha_high DETERMINISTIC FOR 'io.tailspec.h2.EntryPoints.tailAlphaHigh';
COMMENT ON ALIAS PUBLIC.tail_alpha_high IS 'tail_alpha_high(s [, options]): The upper end of the interval for alpha; infinity where the data set no bound.';
CREATE ALIAS IF NOT EXISTS PUBLIC.tail_status DETERMINISTIC FOR 'io.tailspec.h2.EntryPoints.tailStatus';
COMMENT ON ALIAS PUBLIC.tail_status IS 'tail_status(s [, options]): One word on whether to trust alpha, or on why it is NULL.';
CREATE ALIAS IF NOT EXISTS PUBLIC.tail_count DETERMINISTIC FOR 'io.tailspec.h2.EntryPoints.tailCount';
COMMENT ON ALIAS PUBLIC.tail_count IS 'tail_count(s [, options]): The number of rows in a sketch.';
CREATE ALIAS IF NOT EXISTS PUBLIC.tail_json DETERMINISTIC FOR 'io.tailspec.h2.EntryPoints.tailJson';
COMMENT ON ALIAS PUBLIC.tail_json IS 'tail_json(s [, options]): A sketch and its fit as JSON.';
CREATE ALIAS IF NOT EXISTS PUBLIC.tail_fit FOR 'io.tailspec.h2.EntryPoints.tailFit';
COMMENT ON ALIAS PUBLIC.tail_fit IS 'tail_fit(s [, options]): One row with alpha, its interval, the scales used, the status and a message in plain words.';
CREATE ALIAS IF NOT EXISTS PUBLIC.tail_spectrum FOR 'io.tailspec.h2.EntryPoints.tailSpectrum';
COMMENT ON ALIAS PUBLIC.tail_spectrum IS 'tail_spectrum(s [, options]): The max-spectrum with its intervals and its fitted line, one row per scale.';
CREATE ALIAS IF NOT EXISTS PUBLIC.tail_simulate FOR 'io.tailspec.h2.EntryPoints.tailSimulate';
COMMENT ON ALIAS PUBLIC.tail_simulate IS 'tail_simulate(process, n [, seed]): A random series of n rows whose tail is known.';
