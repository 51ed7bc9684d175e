// The figures behind α. Their data are those of the sample, which for a lower tail is negated.
import { axis, dots, joined, LIMITS, line, logAxis, pairs, TINY } from "./axes.js";
import { tick } from "./numbers.js";
import { report, signed, words } from "./report.js";

function logLog({ tail: { observed, models } }, _, ink) {
  // Values near zero would stretch the axis. Of tied values, the last has their share.
  const start = Math.min(observed[observed.length - 8]?.[0] ?? 0, models["power law"]?.[0][0] ?? Infinity);
  const points = observed.filter(([value], i) => value >= start && value !== observed[i + 1]?.[0]);
  if (points.length < 2 || points.at(-1)[0] < TINY) {
    return null;
  }
  const y = logAxis(`share of rows at or ${words.beyond}`, [points[0][1], points.at(-1)[1]]);
  const curves = Object.entries(models).map(([name, curve]) => [
    name,
    curve.filter(([x, share]) => x !== null && share >= y.min),
  ]);
  return {
    columns: [report.value, y.name, ...curves.map(([name]) => name)],
    rows: joined([points, 1], ...curves.map(([, curve]) => [curve, 1])).map(([x, ...rest]) => [signed(x), ...rest]),
    place: ([value]) => signed(value),
    x: logAxis(report.value, [points[0][0], points.at(-1)[0]], { axisLabel: { formatter: (x) => tick(signed(x)) } }),
    y,
    series: [
      dots(undefined, points, ink.blue, 4),
      ...curves.map(([name, curve], i) => ({
        ...line(
          name.replace("ed exponential", "ed exp."),
          curve,
          ink.others[i - 1] ?? ink.orange,
          i ? "dashed" : "solid",
        ),
        z: 6,
      })),
    ],
  };
}

function maxSpectrum({ spectrum }, group, ink) {
  const rows = spectrum.filter((row) => row[1] !== null);
  if (rows.length === 0) {
    return null;
  }
  const bars = rows.filter((row) => row[2] !== null).flatMap(([j, , ...ends]) => [...ends, null].map((y) => [j, y]));
  const fitted = rows.filter(([j]) => j >= group.j1 && j <= group.j2);
  const name = report.lower ? "mean log₂ of |block minima|" : "mean log₂ of block maxima";
  return {
    columns: ["scale j", name, ...LIMITS, "fit", "shuffled"],
    rows,
    x: axis("scale j: blocks of 2ʲ rows", { minInterval: 1 }),
    y: axis(name),
    series: [
      dots("observed", pairs(rows, 0, 1), ink.blue, 6),
      { ...line(undefined, bars, ink.blue), lineStyle: { width: 3, opacity: 0.3 } },
      line("fit", pairs(fitted, 0, 4), ink.orange),
      line("shuffled", pairs(rows, 0, 5), ink.grey, "dashed"),
    ],
  };
}

function scalingFunction({ scaling: rows }, _, ink) {
  if (pairs(rows, 0, 1).length === 0) {
    return null;
  }
  return {
    columns: ["power q", "τ(q)", "fit", "light tail"],
    rows,
    x: axis("power q"),
    y: axis("τ(q)"),
    series: [
      line("observed", pairs(rows, 0, 1), ink.blue),
      line("fit", pairs(rows, 0, 2), ink.orange),
      line("light tail", pairs(rows, 0, 3), ink.grey, "dashed"),
    ],
  };
}

function hillPlot({ hill }, { alpha }, ink) {
  const estimates = pairs(hill, 0, 1);
  if (estimates.length === 0) {
    return null;
  }
  // A few estimates are wild, and would squeeze the rest into a line.
  const typical = estimates.map(([, own]) => own).sort((a, b) => a - b)[estimates.length >> 1];
  const top = 2 * Math.max(typical, alpha ?? 0);
  const step = 10 ** Math.floor(Math.log10(top));
  const name = `k, the number of ${words.largest} values`;
  return {
    columns: [name, "Hill's α", "moment α"],
    rows: hill.map((row) => row.slice(0, 3)),
    x: axis(name, { type: "log", min: 1 }),
    y: axis("α", { min: 0, max: Math.ceil(top / step) * step }),
    series: [
      line("Hill", estimates, ink.blue),
      line(
        "moment",
        hill.map(([k, , moment]) => [k, moment]),
        ink.grey,
      ),
      line("reported α", alpha === null ? [] : hill.map(([k]) => [k, alpha]), ink.orange),
    ],
  };
}

function paretoQuantiles({ hill }, { alpha }, ink) {
  // Values near zero have no bearing on the tail, and their logarithms would stretch the axis.
  const rows = hill.filter(([k]) => k <= Math.max(50, hill.at(-1)[0] / 2)).map((row) => row.slice(3));
  if (rows.length === 0) {
    return null;
  }
  // Through a value that is well inside the tail, and no longer noisy.
  const [, , , anchorX, anchorY] = hill.find(([k]) => k >= Math.sqrt(hill.at(-1)[0])) ?? hill[0];
  const slope = alpha === null ? [] : [rows.at(-1), rows[0]].map(([x]) => [x, anchorY + (x - anchorX) / alpha]);
  const decimal = (points) => points.map(([x, y]) => [x, y / Math.LN10]);
  const span = (rows[0][1] - rows.at(-1)[1]) / Math.LN10;
  const digits = Math.min(12, Math.max(2, Math.ceil(1.5 - Math.log10(span))));
  return {
    columns: ["exponential quantile", report.value],
    rows: rows.map(([x, y]) => [x, signed(Number(Math.exp(y).toPrecision(digits + 2)))]),
    x: axis("exponential quantile"),
    y: axis(`${report.value}, on a log scale`, {
      axisLabel: { formatter: (y) => tick(signed(Number((10 ** y).toPrecision(digits)))) },
    }),
    series: [dots(undefined, decimal(rows), ink.blue, 4), { ...line("slope 1/α", decimal(slope), ink.orange), z: 6 }],
  };
}

const NO_TAIL = `needs 32 rows or more, with ${words.positive} values that differ`;

export const TAIL_FIGURES = [
  {
    id: "tail",
    build: logLog,
    title: "The tail on log-log axes",
    lacks: `needs ${words.positive} values that differ, and are not within 1e-15 of 0`,
    help: "A power law is a straight line here. Each distribution is fitted from where the best power law starts; one that would only repeat it is not drawn.",
  },
  {
    id: "spectrum",
    build: maxSpectrum,
    title: "Max-spectrum",
    lacks: `needs a scale whose block ${words.maxima} are all ${words.positive}`,
    help: "In a heavy tail the points approach a line of slope 1/α towards the right. Points below the dashed line mean clustering. Bars are 95% confidence intervals.",
  },
  {
    id: "scaling",
    needs: "scaling",
    build: scalingFunction,
    title: "Scaling function",
    lacks: "needs 32 rows or more that are neither constant nor sorted",
    help: "A light tail follows the dashed line. A heavy one bends away near q = α. This sees the heavier of both tails.",
  },
  {
    id: "hill",
    needs: "hill",
    build: hillPlot,
    title: "Hill plot",
    lacks: NO_TAIL,
    help: `The classic estimates of α from the k ${words.largest} values: noisy on the left, biased on the right. Look for a flat stretch.`,
  },
  {
    id: "qq",
    needs: "hill",
    build: paretoQuantiles,
    title: "Pareto QQ plot",
    lacks: NO_TAIL,
    help: "A power-law tail ends in a straight line. Points that bend down at the right mean a limit or a lighter tail.",
  },
];
