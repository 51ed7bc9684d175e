// The figures that need the rows' order: the series, α over time, and θ.
import { axis, axisAround, band, dots, LIMITS, line, pairs } from "./axes.js";
import { report, words } from "./report.js";

/** The axis that the series and α over time share. */
function timeline({ clock, series }) {
  const [min, max] = [series[0][0], series.at(-1)[0]];
  if (clock !== "time") {
    const plain = axis(clock === "row" ? "row" : "seconds since the start", { min: 0, max });
    return { ...plain, axisLabel: { ...plain.axisLabel, showMaxLabel: false } };
  }
  const days = new Set([min, max].map((time) => new Date(time).toISOString().split("T")[0]));
  return { type: "time", name: [...days].join(" to "), min, max };
}

/** A figure over that axis. Its table has times as text. */
function overTime(charts, rows, columns, y, series) {
  const x = timeline(charts);
  if (charts.clock !== "time") {
    return { columns: [x.name, ...columns], rows, x, y, series };
  }
  const written = (time) => new Date(time).toISOString().replace(/(T00:00:00)?(\.000)?Z$/, "");
  const times = new Map(rows.map(([time]) => [written(time), time]));
  return {
    columns: ["time", ...columns],
    rows: rows.map(([time, ...cells]) => [written(time), ...cells]),
    place: ([text]) => times.get(text),
    x,
    y,
    series,
  };
}

function wholeSeries(charts, _, ink) {
  const { series: points } = charts;
  if (points.length === 0) {
    return null;
  }
  const drawn =
    points.length < 32
      ? dots(undefined, points, ink.blue)
      : { ...line(undefined, points, ink.blue), lineStyle: { width: 1 } };
  return overTime(charts, points, [report.value], axis(report.value, { splitNumber: 4 }), [drawn]);
}

function alphaOverTime(charts, { alpha }, ink) {
  const { windows } = charts;
  if (windows.length < 2) {
    return null;
  }
  const y = axisAround("α", [alpha, ...windows.flatMap((row) => row.slice(1))]);
  return overTime(charts, windows, ["α", ...LIMITS], y, [
    line("α", pairs(windows, 0, 1), ink.blue),
    line("of all rows", alpha === null ? [] : windows.map(([x]) => [x, alpha]), ink.orange, "dashed"),
    band(windows, y, ink.pale),
  ]);
}

function thetaByScale({ boxplots: rows }, { theta }, ink) {
  if (rows.length === 0) {
    return null;
  }
  const boxes = rows.map((row) => ({
    value: row.slice(1, 6),
    itemStyle: row[6]
      ? { color: ink.pale, borderColor: ink.blue, borderWidth: 1.8 }
      : { color: ink.paper, borderColor: ink.grey, borderWidth: 1 },
  }));
  return {
    columns: ["scale j", "low whisker", "lower quartile", "median θ", "upper quartile", "high whisker", "chosen"],
    rows,
    x: { type: "category", name: "scale j", data: rows.map(([j]) => j) },
    y: axis("θ", { min: 0, max: 1 }),
    series: [
      { type: "boxplot", data: boxes, boxWidth: [3, 22] },
      line("reported θ", theta === null ? [] : rows.map(() => theta), ink.orange, "dashed"),
    ],
  };
}

function kruskalWallis({ ranges: rows }, _, ink) {
  if (rows.length === 0) {
    return null;
  }
  const [firsts, lasts] = [0, 1].map((i) => [...new Set(rows.map((row) => row[i]))].sort((a, b) => a - b));
  const cells = rows.map(([j1, j2, p, chosen]) => [firsts.indexOf(j1), lasts.indexOf(j2), chosen ? 2 : p]);
  const pieces = [
    { lt: 0.05, label: "differ (p < 0.05)", color: ink.faint },
    { gte: 0.05, lte: 1, label: "agree", color: ink.middle },
    { gt: 1, label: "chosen", color: ink.blue },
  ];
  return {
    columns: ["lowest scale", "highest scale", "p-value", "chosen"],
    rows,
    x: { type: "category", name: "lowest scale", data: firsts },
    y: { type: "category", name: "highest scale", data: lasts },
    series: [{ type: "heatmap", data: cells, itemStyle: { borderColor: ink.paper, borderWidth: 1 } }],
    pieces,
  };
}

const NO_SHUFFLES = `needs 32 rows or more, in time order, whose ${words.largest} values are ${words.positive} and differ`;

export const TIME_FIGURES = [
  {
    id: "series",
    needs: "series",
    build: wholeSeries,
    title: "The series",
    lacks: "needs a row",
    help: "Look for trends, shifts, caps and stray values: each misleads α and θ. A long series is thinned, but keeps its extremes.",
  },
  {
    id: "windows",
    needs: "windows",
    build: alphaOverTime,
    title: "α over time",
    lacks: `needs 2,048 rows or more, with ${words.positive} values that differ`,
    help: "α in stretches of equal length. In a stationary series the credible band covers the dashed line nearly all the time.",
  },
  {
    id: "boxplots",
    needs: "boxplots",
    build: thetaByScale,
    title: "θ by scale",
    lacks: NO_SHUFFLES,
    help: "A second opinion, from 30 to 200 permutations. Read θ where the boxes flatten; with no clustering they shrink to a dash at 1. Blue marks the chosen scales.",
  },
  {
    id: "ranges",
    needs: "ranges",
    build: kruskalWallis,
    title: "Kruskal-Wallis map",
    lacks: NO_SHUFFLES,
    help: "Each cell tests whether those boxes agree over a range of scales. The longest such range is chosen. If all are grey, the middle scale stands alone.",
  },
];
