// Turns what a figure builds into a chart. Tooltips are made of nodes, so names stay text in them too.
import { LIMITS } from "./axes.js";
import { element } from "./dom.js";
import { estimateWithInterval, significant } from "./numbers.js";

export const cellText = (cell) => (typeof cell === "number" ? significant(cell, 15) : (cell ?? ""));

/** One line for each number of a row, with its interval where the next two columns hold that. */
function describeRow(columns, row) {
  return columns.flatMap((column, i) => {
    if (row[i] === null || LIMITS.includes(column)) {
      return [];
    }
    const hasInterval = columns[i + 1] === LIMITS[0];
    const text = hasInterval ? estimateWithInterval(...row.slice(i, i + 3)).join(" ") : cellText(row[i]);
    return [element("div", "", `${column}: `, element("b", "", text))];
  });
}

function tooltipOf({ columns, rows, place = ([x]) => x, pieces }, ink) {
  const rowAt = (x) => rows.reduce((best, row) => (Math.abs(place(row) - x) < Math.abs(place(best) - x) ? row : best));
  return {
    trigger: pieces ? "item" : "axis",
    confine: true,
    transitionDuration: 0,
    backgroundColor: ink.paper,
    textStyle: { color: ink.text, fontSize: 12 },
    formatter: (at) =>
      element("div", "tip", ...describeRow(columns, pieces ? rows[at.dataIndex] : rowAt(Number(at[0].axisValue)))),
  };
}

function styledAxis(own, ink, more) {
  return {
    ...own,
    axisLine: { onZero: false, lineStyle: { color: ink.grey } },
    axisLabel: { ...own.axisLabel, hideOverlap: true, color: ink.text },
    splitLine: { lineStyle: { color: ink.grid } },
    ...more,
  };
}

/** Draws into an element at a fixed size, under any title, and returns the chart. */
export function drawChart(area, built, ink, [width, height], title) {
  const series = built.series.filter((one) => one.data.length > 0);
  const names = series.map((one) => one.name).filter(Boolean);
  const legendLines = built.pieces
    ? 1
    : Math.ceil((1.15 * names.reduce((sum, name) => sum + 6 * name.length + 36, 0)) / width);
  const top = title ? 34 : 2;
  const key = { top, left: "center", itemHeight: 9, selectedMode: false, textStyle: { color: ink.text } };
  const name = { color: ink.text, width: width - 60, overflow: "truncate" };
  echarts.getInstanceByDom(area)?.dispose();
  const chart = echarts.init(area, null, { renderer: "svg", locale: "EN", width, height });
  chart.setOption({
    animation: false,
    useUTC: true,
    backgroundColor: ink.paper,
    title: title && { text: title, left: 8, top: 6, textStyle: { ...name, fontSize: 15 } },
    grid: { left: 10, right: 22, top: top + 22 * legendLines + 26, bottom: 30, containLabel: true },
    legend: { ...key, itemWidth: 18, itemGap: 10 },
    visualMap: built.pieces && { ...key, type: "piecewise", pieces: built.pieces, orient: "horizontal", itemWidth: 14 },
    tooltip: tooltipOf(built, ink),
    xAxis: styledAxis(built.x, ink, { nameLocation: "middle", nameGap: 26, nameTextStyle: name }),
    yAxis: styledAxis(built.y, ink, { nameGap: 10, nameTextStyle: { ...name, align: "left" } }),
    series,
  });
  // So that it scales to the paper, or to a document.
  area.querySelector("svg").setAttribute("viewBox", `0 0 ${width} ${height}`);
  return chart;
}
