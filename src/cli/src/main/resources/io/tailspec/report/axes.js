// The parts from which the figures' options for ECharts are made.
import { tick } from "./numbers.js";

/** A logarithmic axis of ECharts rounds anything smaller to zero. */
export const TINY = 1e-15;

/** These two columns follow the one whose interval they hold. */
export const LIMITS = ["95% low", "95% high"];

export function axis(name, more) {
  return { type: "value", name, scale: true, axisLabel: { formatter: tick }, ...more };
}

/** Whole powers of ten around some positive values. */
export function logAxis(name, values, more) {
  const min = 10 ** Math.floor(Math.log10(Math.min(...values)));
  return axis(name, { type: "log", min, max: 10 ** Math.ceil(Math.log10(Math.max(...values, 2 * min))), ...more });
}

/** Holds all these values, so that a band is never cut. It is logarithmic where they span much. */
export function axisAround(name, values) {
  const known = values.filter((value) => value !== null);
  const [least, most] = [Math.min(...known), Math.max(...known)];
  return least > TINY && most > 50 * least ? logAxis(name, known) : linearAxis(name, known);
}

/** With round ends around some values. */
export function linearAxis(name, values) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const span = most - least || Math.abs(most) || 1;
  const power = 10 ** Math.floor(Math.log10(span / 6));
  const interval = power * [1, 2, 5, 10].find((factor) => factor * power >= span / 6);
  const round = (steps) => Number((steps * interval).toPrecision(14));
  return axis(name, {
    min: round(Math.floor(least / interval)),
    max: round(Math.floor(most / interval) + 1),
    interval,
  });
}

/** Two columns of a table, without the rows that lack the second. */
export function pairs(rows, x, y) {
  return rows.filter((row) => row[y] !== null).map((row) => [row[x], row[y]]);
}

/** Joins tables on their first column. Each comes with the number of its other columns. */
export function joined(...tables) {
  const rows = new Map();
  const width = tables.reduce((sum, [, columns]) => sum + columns, 1);
  let from = 1;
  for (const [table, columns] of tables) {
    for (const [x, ...cells] of table) {
      rows.set(x, rows.get(x) ?? [x, ...Array(width - 1).fill(null)]);
      rows.get(x).splice(from, columns, ...cells);
    }
    from += columns;
  }
  return [...rows.values()].sort(([a], [b]) => a - b);
}

export function line(name, data, color, type = "solid") {
  return {
    type: "line",
    name,
    data,
    color,
    symbol: "none",
    zlevel: 0, // Without it ECharts warns when the pointer meets the line.
    itemStyle: { opacity: 0 },
    lineStyle: { width: 1.6, type },
  };
}

export function dots(name, data, color, symbolSize = 5) {
  return { type: "scatter", name, data, color, symbolSize, itemStyle: { opacity: 1 }, z: 5 };
}

/** Shades between the limits in rows of x, value, low and high. An open limit runs to the axis' end. */
export function band(rows, { min, max }, color) {
  const bounded = rows.filter(([, value, low, high]) => value !== null && (low !== null || high !== null));
  const outline = [
    ...bounded.map(([x, , low]) => [x, low ?? min]),
    ...bounded.map(([x, , , high]) => [x, high ?? max]).reverse(),
  ];
  return {
    type: "custom",
    name: "95% interval",
    color,
    // ECharts rounds a logarithmic axis' lowest tick to the decimals of the lowest value that it is given.
    data: outline.slice(0, 1).map(([x]) => [x, min]),
    silent: true,
    z: 1,
    renderItem: (_, api) => ({
      type: "polygon",
      shape: { points: outline.map((point) => api.coord(point)) },
      style: { fill: color, opacity: 0.7 },
    }),
  };
}
