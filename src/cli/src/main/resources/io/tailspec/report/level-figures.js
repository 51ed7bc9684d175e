// The return levels, and the plots by which a fitted GPD or GEV is judged.
import { axis, axisAround, band, dots, joined, LIMITS, line, linearAxis, logAxis, pairs } from "./axes.js";
import { estimateWithInterval } from "./numbers.js";
import { report, words } from "./report.js";

function returnLevels({ levels: { years, curve, asked, observed } }, _, ink) {
  if (curve.length < 2) {
    return null;
  }
  const period = `return period in ${years ? "years" : "rows"}`;
  const rows = joined([[...asked, ...curve], 3], [observed, 1]);
  const y = axisAround(
    report.value,
    [...curve, ...asked, ...observed].flatMap((row) => row.slice(1)),
  );
  const marks = asked.map(([x, level, low, high]) => ({
    value: [x, level],
    label: { formatter: estimateWithInterval(level, low, high)[0] },
  }));
  return {
    columns: [period, `level of ${report.value}`, ...LIMITS, `observed ${report.value}`],
    rows,
    x: logAxis(period, [rows[0][0], rows.at(-1)[0]]),
    y,
    series: [
      dots("observed", observed, ink.blue),
      line("return level", pairs(curve, 0, 1), ink.orange),
      band(curve, y, ink.pale),
      {
        ...dots("the answer", marks, ink.orange, 12),
        symbol: "diamond",
        label: { show: true, position: report.lower ? "bottom" : "top", color: ink.text, fontWeight: "bold" },
        z: 7,
      },
    ],
  };
}

function fittedQuantiles({ fitted }, _, ink) {
  if (fitted.length === 0) {
    return null;
  }
  const name = `fitted ${report.value}`;
  const y = axisAround(`observed ${report.value}`, fitted.flat());
  return {
    columns: [name, y.name],
    rows: fitted,
    x: { ...y, name },
    y,
    series: [
      dots(undefined, fitted, ink.blue, 4),
      line(
        "a perfect fit",
        [y.min, y.max].map((end) => [end, end]),
        ink.orange,
      ),
    ],
  };
}

/** A figure over the thresholds, with a line at the one that the fit takes. */
function overThresholds(rows, columns, y, series, taken, ink, axisOf = axisAround) {
  const name = `threshold of ${report.value}`;
  const x = axisOf(name, [...rows.map(([threshold]) => threshold), ...taken.flat()]);
  const mark = taken.flatMap(([threshold]) => [y.min, y.max].map((end) => [threshold, end]));
  return {
    columns: [name, ...columns],
    rows,
    x: x.type === "log" ? x : axis(name),
    y,
    series: [...series, line("the fit's threshold", mark, ink.orange, "dashed")],
  };
}

function meanExcess({ thresholds, threshold }, _, ink) {
  const rows = thresholds.filter((row) => row[2] !== null).map(([x, peaks, mean]) => [x, mean, peaks]);
  if (rows.length < 2) {
    return null;
  }
  const points = pairs(rows, 0, 1);
  // Only on linear axes is the line straight.
  const y = linearAxis(
    `mean distance ${words.beyond} it`,
    points.map(([, mean]) => mean),
  );
  return overThresholds(rows, [y.name, "events"], y, [dots(undefined, points, ink.blue)], threshold, ink, linearAxis);
}

function shapeStability({ thresholds, threshold }, _, ink) {
  const rows = thresholds.filter((row) => row[3] !== null).map(([x, , , ...shape]) => [x, ...shape]);
  if (rows.length < 2) {
    return null;
  }
  const y = axisAround("shape", [0, ...rows.flatMap((row) => row.slice(1))]);
  const series = [dots(undefined, pairs(rows, 0, 1), ink.blue), band(rows, y, ink.pale)];
  return overThresholds(rows, ["shape", ...LIMITS], y, series, threshold, ink);
}

const ADJUSTED = report.sloped ? "Any that are drawn are adjusted for the trend or the covariate. " : "";

const NO_THRESHOLDS = `needs 57 rows or more that differ${report.sloped ? ", and a slope with no --bound" : ""}`;

export const LEVEL_FIGURES = [
  {
    id: "levels",
    build: returnLevels,
    title: "Return levels",
    lacks: `needs enough distinct values among the ${words.largest}, in an order that is not by size`,
    help: `The value that is ${words.passed} once in each return period. The most extreme observed event is drawn at about the record's length, the second at half that, and so on; a cluster is one event. ${ADJUSTED}Further right the band says more than the line.`,
  },
  {
    id: "fitted",
    needs: "fitted",
    build: fittedQuantiles,
    title: "QQ plot of the fit",
    lacks: "needs a fit",
    help: "The values that were fitted, against what the fit expects at their ranks. They should follow the line, and may stray at its far end.",
  },
  {
    id: "excess",
    needs: "thresholds",
    build: meanExcess,
    title: "Mean excess",
    lacks: report.censored ? `needs a ${words.largest} value that is not censored` : NO_THRESHOLDS,
    help: "Beyond a threshold that suits a generalized Pareto distribution, the points follow a straight line.",
  },
  {
    id: "stability",
    needs: "thresholds",
    build: shapeStability,
    title: "Stability of the shape",
    lacks: NO_THRESHOLDS,
    help: "The generalized Pareto shape at each threshold. Beyond a suitable one, a level line fits inside the band.",
  },
];
