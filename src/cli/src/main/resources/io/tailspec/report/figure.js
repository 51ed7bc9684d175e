// One figure on the page: its caption, its chart, its numbers and its buttons.
import { button, element } from "./dom.js";
import { cellText, drawChart } from "./drawing.js";
import { report } from "./report.js";
import { saveFigure } from "./saving.js";
import { currentInk, LIGHT } from "./theme.js";

/** On paper a figure has half the width or all of it. */
const PRINTED = { levels: [700, 330], tail: [700, 330], series: [700, 200], windows: [700, 200] };
const PRINTED_HALF = [345, 250];

const redrawings = new Map();
let isPrinting = false;

const resizing = new ResizeObserver((changes) => {
  for (const { target } of changes) {
    const width = target.clientWidth;
    if (!isPrinting && width > 0 && echarts.getInstanceByDom(target)?.getWidth() !== width) {
      redrawings.get(target)();
    }
  }
});

/** After a change of theme, and before and after printing. */
export function redrawFigures(forPrint = isPrinting) {
  isPrinting = forPrint;
  for (const redraw of redrawings.values()) {
    redraw();
  }
}

/** For the keyboard and screen readers. It is filled when opened. */
function numbersOf({ columns, rows }, title) {
  const scroller = element("div", "scroller");
  const details = element("details", "numbers", element("summary", "", "Numbers"), scroller);
  const row = (cells, tag) => element("tr", "", ...cells.map((cell) => element(tag, "", cellText(cell))));
  const fill = () => {
    const head = element("thead", "", row(columns, "th"));
    const body = element("tbody", "", ...rows.map((cells) => row(cells, "td")));
    for (const cell of head.rows[0].cells) {
      cell.scope = "col";
    }
    scroller.append(element("table", "", element("caption", "", title), head, body));
    scroller.tabIndex = 0;
  };
  details.addEventListener("toggle", fill, { once: true });
  return details;
}

/** Null if the group's rows do not give this figure. The chart is drawn once it has a width. */
export function makeFigure(figure, group) {
  const build = (ink) => figure.build(group.charts, group, ink);
  const built = build(LIGHT);
  if (!built) {
    return null;
  }
  const title = report.by ? `${figure.title}: ${group.name}` : figure.title;
  const area = element("div", "chart");
  area.setAttribute("role", "img");
  area.setAttribute("aria-label", `${title}. Its numbers follow.`);
  redrawings.set(area, () => {
    const ink = isPrinting ? LIGHT : currentInk();
    const size = isPrinting ? (PRINTED[figure.id] ?? PRINTED_HALF) : [area.clientWidth, area.clientHeight];
    if (size[0] > 0 && (isPrinting || !area.closest("details:not([open])"))) {
      drawChart(area, build(ink), ink, size);
    } else {
      echarts.getInstanceByDom(area)?.dispose();
    }
  });
  resizing.observe(area);
  const saves = ["svg", "png", "csv"].map((format) => {
    const save = button(format.toUpperCase(), () => saveFigure(format, build, title));
    save.setAttribute("aria-label", `Save as ${format.toUpperCase()}: ${title}`);
    return save;
  });
  const caption = element("figcaption", "", element("h3", "", figure.title), element("p", "", figure.help));
  return element("figure", figure.id, caption, area, element("div", "saves", ...saves), numbersOf(built, title));
}

/** Draws the figures inside an element that are not drawn yet. */
export function drawFiguresIn(parent) {
  for (const area of parent.querySelectorAll(".chart")) {
    if (!echarts.getInstanceByDom(area)) {
      redrawings.get(area)();
    }
  }
}
