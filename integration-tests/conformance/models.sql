-- Whether a tail is a power law. ../reference/check.py computes the printed numbers, with another optimiser.

-- case: a power law and its alternatives
SELECT model, x_min, tail_rows,
  CAST(log_likelihood AS DECIMAL(9, 4)),
  CAST(ratio AS DECIMAL(9, 4)),
  CAST(p_value AS DECIMAL(9, 4))
FROM tail_models('SELECT tail_series(x ORDER BY ts) FROM trades WHERE x < 100') ORDER BY model
-- rows:
-- exponential | 1.17142177565 | 2343 | -4050.2473 | 7.9748 | 0
-- lognormal | 1.17142177565 | 2343 | -3382.2419 | -0.5742 | 0.5658
-- power | 1.17142177565 | 2343 | -3382.7193 | NULL | NULL
-- stretched_exponential | 1.17142177565 | 2343 | -3382.2171 | -0.5776 | 0.5635
-- truncated_power | 1.17142177565 | 2343 | -3381.2815 | -1.4378 | 0.0899
