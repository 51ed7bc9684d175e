// Saves a figure as SVG, PNG or CSV. A picture is always light, and has a title.
import { element } from "./dom.js";
import { drawChart } from "./drawing.js";
import { LIGHT } from "./theme.js";

const PICTURE = [760, 440];
const PNG_SCALE = 2;

function download(blob, name) {
  const link = element("a");
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The browser's own serializer escapes the names in it. */
function svgText(build, title) {
  const area = element("div");
  const chart = drawChart(area, build(LIGHT), LIGHT, PICTURE, title);
  const svg = area.querySelector("svg").cloneNode(true);
  chart.dispose();
  svg.removeAttribute("style");
  return new XMLSerializer().serializeToString(svg);
}

async function pngOf(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg.replace(/\p{Surrogate}/gu, ""))}`;
  await image.decode();
  const canvas = element("canvas");
  [canvas.width, canvas.height] = PICTURE.map((length) => PNG_SCALE * length);
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

/** Text is quoted, and a spreadsheet is kept from running it. */
function csvCell(cell) {
  if (typeof cell !== "string") {
    return cell ?? "";
  }
  return `"${cell.replace(/^(?=\s*[-=+@＝＋－＠])/, "'").replaceAll('"', '""')}"`;
}

function csvOf({ columns, rows }) {
  const lines = [columns, ...rows].map((row) => `${row.map(csvCell).join(",")}\r\n`);
  return new Blob(["\ufeff", ...lines], { type: "text/csv;charset=utf-8" });
}

export async function saveFigure(format, build, title) {
  const makers = {
    svg: () => new Blob([svgText(build, title)], { type: "image/svg+xml" }),
    png: () => pngOf(svgText(build, title)),
    csv: () => csvOf(build(LIGHT)),
  };
  const name = title.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 80);
  download(await makers[format](), `${name}.${format}`);
}
