// Each group's own part of the page. Its figures are made when it is first opened.
import { element } from "./dom.js";
import { drawFiguresIn, makeFigure } from "./figure.js";
import { LEVEL_FIGURES } from "./level-figures.js";
import { significant } from "./numbers.js";
import { report } from "./report.js";
import { TAIL_FIGURES } from "./tail-figures.js";
import { TIME_FIGURES } from "./time-figures.js";

// A figure is left out without a word where the report's rows can never give what it `needs`.
const FIGURES = [...LEVEL_FIGURES, ...TAIL_FIGURES, ...TIME_FIGURES];
const FIGURE_ORDER =
  "levels tail fitted excess stability series windows spectrum boxplots ranges scaling hill qq".split(" ");

export function estimate(group, name) {
  if (group[name] === null) {
    return ["–"];
  }
  const [value, low, high] = [group[name], group[`${name}_low`], group[`${name}_high`]].map(
    (number) => number !== null && (number >= 0.01 && number < 1000 ? number.toFixed(2) : significant(number, 2)),
  );
  const range = high ? `(${low} to ${high})` : `(${low} or more)`;
  return [element("b", "", value), " ", element("span", "range", range)];
}

/** The status and the kinds of warning. A group with a warning is not called ok. */
export function statusWords({ status, flags }) {
  return [...flags, ...(status === "ok" && flags.length > 0 ? [] : [status.replaceAll("_", " ")])];
}

export function badges(group) {
  const kind = (word) => (word === "ok" ? "ok" : group.flags.includes(word) ? "warned" : "");
  return statusWords(group).flatMap((word) => [element("span", `badge ${kind(word)}`, word), " "]);
}

const paragraph = (className, text) => (text ? [element("p", className, text)] : []);

export function answerOf(group) {
  const levels = report.questions.map((question, i) => `The ${question} is ${group.levels[i].text}.`);
  const { answer = levels.join(" "), trust = "", fit, law } = group.charts ?? {};
  const isSteady = group.searched && !group.flags.includes("shift") && !group.flags.includes("trend");
  return [
    element("p", "answer", element("b", "", answer), ` ${trust}`),
    ...group.warnings.map((warning) => element("p", "warning", warning)),
    ...paragraph("fit", fit),
    ...paragraph(
      "kind",
      group.interpretation + (isSteady ? " A shift in the series was looked for, and not found." : ""),
    ),
    ...paragraph("law", law),
  ];
}

function indices(group) {
  const parts = [
    ["α ", "alpha"],
    ["θ ", "theta"],
  ].flatMap(([symbol, name]) => (group[name] === null ? [] : [symbol, ...estimate(group, name), ". "]));
  return element("p", "message", ...parts, group.alpha === null ? "" : group.message);
}

function figuresOf(group) {
  if (!group.charts) {
    return [element("p", "nothing", "The page had no room for this group's charts. Name it with --chart to get them.")];
  }
  const figures = element("div", "figures");
  const lacking = [];
  for (const figure of FIGURE_ORDER.map((id) => FIGURES.find((own) => own.id === id))) {
    if (!figure.needs || figure.needs in group.charts) {
      const made = makeFigure(figure, group);
      if (made) {
        figures.append(made);
      } else {
        lacking.push(element("p", "nothing", `${figure.title} is not drawn: it ${figure.lacks}.`));
      }
    }
  }
  return [figures, ...lacking];
}

export function openGroup(group) {
  const { section } = group;
  if (section.children.length === 1) {
    section.append(...(report.groupCount === 1 ? [] : answerOf(group)), indices(group), ...figuresOf(group));
  }
  section.open = true;
  drawFiguresIn(section);
}

export function makeSection(group) {
  const heading = element(
    "h2",
    "",
    element("span", "by", report.by && `${report.by}: `),
    group.name,
    " ",
    ...badges(group),
  );
  group.section = element("details", group.charts ? "group" : "group uncharted", element("summary", "", heading));
  group.section.id = `group-${group.place}`;
  group.section.addEventListener("toggle", () => group.section.open && openGroup(group));
}

export function linkTo(group) {
  const anchor = element("a", "", group.name);
  anchor.href = `#${group.section.id}`;
  anchor.addEventListener("click", () => openGroup(group));
  return anchor;
}
