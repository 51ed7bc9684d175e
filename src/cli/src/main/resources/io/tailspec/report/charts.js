// The figures of one group. Tooltips are HTML, so no text from the user's data may reach an option.
// biome-ignore lint/correctness/noUnusedVariables: page.js follows in the same script.
const FIGURES = (() => {
  const BLUE = "#1f5fa8";
  const PALE = "#c9dcf2";
  const ORANGE = "#d1600a";
  const GREY = "#7b8794";
  /** A logarithmic axis of ECharts rounds anything smaller to zero. */
  const TINY = 1e-15;
  const MODEL_COLOURS = {
    power: ORANGE,
    "truncated power": "#2e8b57",
    lognormal: "#8e44ad",
    "stretched exponential": "#a08500",
    exponential: GREY,
  };

  function short(value) {
    const size = Math.abs(value);
    if (size !== 0 && (size < 1e-4 || size >= 1e15)) {
      return Number(value.toPrecision(3)).toExponential();
    }
    return value.toLocaleString("en-US", {
      maximumSignificantDigits: 4,
      notation: size >= 1e4 ? "compact" : "standard",
    });
  }

  function axis(name, more) {
    return {
      type: "value",
      name,
      nameLocation: "middle",
      nameGap: 26,
      scale: true,
      axisLine: { onZero: false },
      axisLabel: { formatter: short, hideOverlap: true },
      splitLine: { lineStyle: { color: "#eef1f4" } },
      ...more,
    };
  }

  function scales(name, data, more) {
    return { type: "category", name, nameLocation: "middle", nameGap: 26, data, ...more };
  }

  function chart(xAxis, yAxis, series, more) {
    return {
      animation: false,
      useUTC: true,
      grid: { left: 58, right: 16, top: 34, bottom: 44 },
      legend: { top: 4, itemWidth: 18, itemHeight: 9, itemGap: 12, selectedMode: false },
      tooltip: {
        trigger: "axis",
        confine: true,
        valueFormatter: (value) => (typeof value === "number" ? short(value) : ""),
      },
      xAxis,
      yAxis: { ...yAxis, nameGap: (more?.grid?.left ?? 58) - 16 },
      series,
      ...more,
    };
  }

  function pairs(rows, x, y) {
    return rows.filter((row) => row[y] !== null).map((row) => [row[x], row[y]]);
  }

  function line(name, data, color, type = "solid") {
    return {
      type: "line",
      name,
      data,
      color,
      symbol: "none",
      itemStyle: { opacity: 0 },
      lineStyle: { width: 1.6, type },
    };
  }

  function dots(name, data) {
    return { type: "scatter", name, data, color: BLUE, symbolSize: 6, itemStyle: { opacity: 1 }, z: 5 };
  }

  /** Leaves out the lines that have no points, so that the legend does too. */
  function drawn(...series) {
    return series.filter((one) => one.data.length > 0);
  }

  /** The axis that the series and α over time share. */
  function timeline({ timed, points }) {
    const [min, max] = [points[0][0], points.at(-1)[0]];
    if (!timed) {
      return axis("row", { min: 0, max, axisLabel: { formatter: short, showMaxLabel: false, hideOverlap: true } });
    }
    const days = new Set([min, max].map((time) => new Date(time).toISOString().split("T")[0]));
    return {
      type: "time",
      name: [...days].join(" to "),
      nameLocation: "middle",
      nameGap: 26,
      min,
      max,
      axisLine: { onZero: false },
      axisLabel: { hideOverlap: true },
    };
  }

  /** Whole powers of ten around some positive values. */
  function logAxis(name, values) {
    const min = 10 ** Math.floor(Math.log10(Math.min(...values)));
    return axis(name, { type: "log", min, max: 10 ** Math.ceil(Math.log10(Math.max(...values, 2 * min))) });
  }

  /** Shades between the last two numbers of each row, cut off at the ends of the axis. */
  function band(rows, { min, max }) {
    const inside = (value, open) => Math.min(max, Math.max(min, value ?? open));
    const outline = [
      ...rows.map(([x, , low]) => [x, inside(low, min)]),
      ...rows.map(([x, , , high]) => [x, inside(high, max)]).reverse(),
    ];
    return {
      type: "custom",
      name: "95% interval",
      color: PALE,
      data: [outline[0]],
      silent: true,
      tooltip: { show: false },
      z: 1,
      renderItem: (_, api) => ({
        type: "polygon",
        shape: { points: outline.map((point) => api.coord(point)) },
        style: { fill: PALE, opacity: 0.7 },
      }),
    };
  }

  const firstTwo = (rows) => rows.map(([x, y]) => [x, y]);

  function levels({ levels: { years, curve, observed } }) {
    if (curve.length < 2) {
      return null;
    }
    const heights = [...curve, ...observed].map(([, level]) => level);
    const [least, most] = [Math.min(...heights), Math.max(...heights)];
    // The far end of the band would squeeze the rest into a line.
    const logarithmic = least > TINY && most > 30 * least;
    const ends = curve.flatMap(([, , low, high]) => [low, high]).filter((end) => end !== null);
    const near = (end) => Math.min(most + (most - least) / 2, Math.max(least - (most - least) / 2, end));
    const all = [...heights, ...ends.map(near)];
    const step = 10 ** Math.floor(Math.log10(most - least || Math.abs(most) || 1));
    const height = logarithmic
      ? logAxis("return level", [least, Math.max(...all)])
      : axis("return level", {
          min: Math.floor(Math.min(...all) / step) * step,
          max: (Math.floor(Math.max(...all) / step) + 1) * step,
        });
    return chart(
      logAxis(`return period in ${years ? "years" : "rows"}`, [curve[0][0], curve.at(-1)[0]]),
      height,
      drawn(
        { ...dots("observed", observed), symbolSize: 5 },
        line("return level", firstTwo(curve), ORANGE),
        band(curve, height),
      ),
    );
  }

  function tail({ tail: { observed, models } }) {
    // Values near zero would stretch the axis. Of tied values, the last has their share.
    const start = Math.min(observed[observed.length - 8]?.[0] ?? 0, models.power?.[0][0] ?? Infinity);
    const points = observed.filter(([value], i) => value >= start && value !== observed[i + 1]?.[0]);
    if (points.length < 2 || points.at(-1)[0] < TINY) {
      return null;
    }
    const share = logAxis("share of rows at or above", [points[0][1], points.at(-1)[1]]);
    const fitted = Object.entries(models).map(([name, curve]) => ({
      ...line(
        name.replace("exponential", "exp."),
        curve.filter(([x, y]) => x !== null && y >= share.min),
        MODEL_COLOURS[name] ?? ORANGE,
        name === "power" || !(name in MODEL_COLOURS) ? "solid" : "dashed",
      ),
      z: 6,
    }));
    return chart(
      logAxis("value", [points[0][0], points.at(-1)[0]]),
      share,
      drawn({ ...dots(undefined, points), symbolSize: 4 }, ...fitted),
      { grid: { left: 66, right: 16, top: 50, bottom: 44 } },
    );
  }

  function series({ series: rows }) {
    const { points } = rows;
    if (points.length === 0) {
      return null;
    }
    return chart(
      timeline(rows),
      axis("", { splitNumber: 4 }),
      [points.length < 32 ? dots(undefined, points) : { ...line(undefined, points, BLUE), lineStyle: { width: 1 } }],
      { grid: { left: 58, right: 16, top: 12, bottom: 44 } },
    );
  }

  function windows({ series: rows, windows: fits }, fit) {
    if (fits.length < 2) {
      return null;
    }
    const height = alphaAxis(firstTwo(fits), fit);
    const whole = fit.alpha === null ? [] : fits.map(([x]) => [x, fit.alpha]);
    return chart(
      timeline(rows),
      height,
      drawn(line("α", firstTwo(fits), BLUE), line("of all rows", whole, ORANGE, "dashed"), band(fits, height)),
    );
  }

  /** A few estimates are wild, and would squeeze the rest into a line. */
  function alphaAxis(estimates, fit) {
    const typical = estimates.map(([, alpha]) => alpha).sort((a, b) => a - b)[estimates.length >> 1];
    const top = 2 * Math.max(typical, fit.alpha ?? 0);
    const step = 10 ** Math.floor(Math.log10(top));
    return axis("α", { min: 0, max: Math.ceil(top / step) * step });
  }

  function spectrum({ tail_spectrum: all }, fit) {
    const rows = all.filter((row) => row.y !== null);
    if (rows.length === 0) {
      return null;
    }
    const bars = rows
      .filter((row) => row.y_low !== null)
      .flatMap((row) => [
        [row.j, row.y_low],
        [row.j, row.y_high],
        [row.j, null],
      ]);
    const fitted = rows.filter((row) => row.j >= fit.j1 && row.j <= fit.j2);
    return chart(
      axis("scale j: blocks of 2ʲ rows", { minInterval: 1 }),
      axis("mean log₂ of block maxima"),
      drawn(
        dots("observed", pairs(rows, "j", "y")),
        { ...line(undefined, bars, BLUE), tooltip: { show: false }, lineStyle: { width: 3, opacity: 0.3 } },
        line("fit", pairs(fitted, "j", "y_fit"), ORANGE),
        line("shuffled", pairs(rows, "j", "y_shuffled"), GREY, "dashed"),
      ),
    );
  }

  function boxplots(results, fit) {
    const rows = results.boxplots.map((row) => ({ j: row[0], box: row.slice(1, 6), selected: row[6] }));
    if (rows.length === 0) {
      return null;
    }
    const boxes = rows.map((row) => ({
      value: row.box,
      itemStyle: {
        color: row.selected ? PALE : "#fff",
        borderColor: row.selected ? BLUE : GREY,
        borderWidth: row.selected ? 1.8 : 1,
      },
    }));
    const reported = fit.theta === null ? [] : rows.map(() => fit.theta);
    return chart(
      scales(
        "scale j",
        rows.map((row) => row.j),
      ),
      axis("θ", { min: 0, max: 1 }),
      drawn({ type: "boxplot", data: boxes, boxWidth: [3, 22] }, line("reported θ", reported, ORANGE, "dashed")),
    );
  }

  function ranges(results) {
    const rows = results.ranges.map(([j1, j2, p, selected]) => ({ j1, j2, p, selected }));
    if (rows.length === 0) {
      return null;
    }
    const values = (key) => [...new Set(rows.map((row) => row[key]))].sort((a, b) => a - b);
    const [firsts, lasts] = [values("j1"), values("j2")];
    const cells = rows.map((row) => ({
      value: [firsts.indexOf(row.j1), lasts.indexOf(row.j2), row.selected ? 2 : row.p],
      name: `scales ${row.j1} to ${row.j2}: p = ${short(row.p)}`,
    }));
    const pieces = [
      { lt: 0.05, label: "differ (p < 0.05)", color: "#e3e7eb" },
      { gte: 0.05, lte: 1, label: "agree", color: "#7fb0e3" },
      { gt: 1, label: "chosen", color: BLUE },
    ];
    return chart(
      scales("lowest scale", firsts),
      scales("highest scale", lasts),
      [{ type: "heatmap", data: cells, itemStyle: { borderColor: "#fff", borderWidth: 1 } }],
      {
        visualMap: {
          type: "piecewise",
          pieces,
          orient: "horizontal",
          top: 4,
          left: "center",
          itemWidth: 14,
          itemHeight: 10,
          selectedMode: false,
        },
        tooltip: { confine: true, formatter: "{b}" },
      },
    );
  }

  function scaling({ tail_scaling: rows }) {
    const tau = pairs(rows, "q", "tau");
    if (tau.length === 0) {
      return null;
    }
    return chart(
      axis("power q"),
      axis("τ(q)"),
      drawn(
        line("observed", tau, BLUE),
        line("fit", pairs(rows, "q", "tau_fit"), ORANGE),
        line("light tail", pairs(rows, "q", "baseline"), GREY, "dashed"),
      ),
    );
  }

  function hill({ tail_hill: rows }, fit) {
    const estimates = pairs(rows, "k", "hill");
    if (estimates.length === 0) {
      return null;
    }
    const reported = fit.alpha === null ? [] : rows.map((row) => [row.k, fit.alpha]);
    return chart(
      axis("k, the number of largest values", { type: "log", min: 1 }),
      alphaAxis(estimates, fit),
      drawn(
        line("Hill", estimates, BLUE),
        line(
          "moment",
          rows.map((row) => [row.k, row.moment]),
          GREY,
        ),
        line("reported α", reported, ORANGE),
      ),
    );
  }

  function qq({ tail_hill: rows }, fit) {
    // Values near zero have no bearing on the tail, and their logarithms would stretch the axis.
    const points = pairs(
      rows.filter((row) => row.k <= Math.max(50, rows.at(-1).k / 2)),
      "qq_x",
      "qq_y",
    );
    if (points.length === 0) {
      return null;
    }
    // Through a value that is well inside the tail, and no longer noisy.
    const anchor = rows.find((row) => row.k >= Math.sqrt(rows.at(-1).k)) ?? rows[0];
    const ends = fit.alpha === null ? [] : [points.at(-1), points[0]];
    const slope = ends.map(([x]) => [x, anchor.qq_y + (x - anchor.qq_x) / fit.alpha]);
    return chart(
      axis("exponential quantile"),
      axis("ln of the value"),
      drawn({ ...dots("largest values", points), symbolSize: 4 }, { ...line("slope 1/α", slope, ORANGE), z: 6 }),
    );
  }

  const RESAMPLING = "needs 32 rows or more, in time order, with large values that are positive and differ";
  const POSITIVE = "needs 32 rows or more, with positive values that differ";
  // A figure is left out without a word where the report's rows can never give what it `needs`.
  return [
    {
      id: "levels",
      option: levels,
      title: "Return levels",
      lacks: "needs enough distinct large values, in an order that is not by size",
      help: "The value that is exceeded once in each return period. Right of the last point it is extrapolated, and the band says more than the line.",
    },
    {
      id: "tail",
      option: tail,
      title: "The tail on log-log axes",
      lacks: "needs values that differ, and are above 1e-15",
      help: "A power law is a straight line here. Each distribution is fitted from where the best power law starts; one that would only repeat it is not drawn.",
    },
    {
      id: "series",
      needs: "series",
      option: series,
      title: "The series",
      lacks: "needs a row",
      help: "Look for trends, shifts, caps and stray values: each misleads α and θ. A long series is thinned, but keeps its peaks.",
    },
    {
      id: "windows",
      needs: "windows",
      option: windows,
      title: "α over time",
      lacks: "needs 2,048 rows or more, with positive values that differ",
      help: "α in stretches of equal length. In a stationary series the credible band covers the dashed line nearly all the time.",
    },
    {
      id: "spectrum",
      option: spectrum,
      title: "Max-spectrum",
      lacks: "needs a scale whose block maxima are all positive",
      help: "In a heavy tail the points approach a line of slope 1/α towards the right. Points below the dashed line mean clustering. Bars are 95% confidence intervals.",
    },
    {
      id: "boxplots",
      needs: "boxplots",
      option: boxplots,
      title: "θ by scale",
      lacks: RESAMPLING,
      help: "A second opinion, from 30 to 200 permutations. Read θ where the boxes flatten; with no clustering they shrink to a dash at 1. Blue marks the chosen scales.",
    },
    {
      id: "ranges",
      needs: "ranges",
      option: ranges,
      title: "Kruskal-Wallis map",
      lacks: RESAMPLING,
      help: "Each cell tests whether those boxes agree over a range of scales. The longest such range is chosen. If all are grey, the middle scale stands alone.",
    },
    {
      id: "scaling",
      needs: "tail_scaling",
      option: scaling,
      title: "Scaling function",
      lacks: "needs 32 rows or more that are neither constant nor sorted",
      help: "A light tail follows the dashed line. A heavy one bends away near q = α. This sees the heavier of both tails.",
    },
    {
      id: "hill",
      needs: "tail_hill",
      option: hill,
      title: "Hill plot",
      lacks: POSITIVE,
      help: "The classic estimates of α from the k largest values: noisy on the left, biased on the right. Look for a flat stretch.",
    },
    {
      id: "qq",
      needs: "tail_hill",
      option: qq,
      title: "QQ plot",
      lacks: POSITIVE,
      help: "A power-law tail ends in a straight line. Points that bend down at the right mean a cap or a lighter tail.",
    },
  ];
})();
