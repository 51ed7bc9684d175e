// Builds the page from its data.
import { byId, element } from "./dom.js";
import { redrawFigures } from "./figure.js";
import { answerOf, estimate, linkTo, makeSection, openGroup } from "./groups.js";
import { count } from "./numbers.js";
import { report } from "./report.js";
import { writeSummary } from "./summary.js";
import { followTheme } from "./theme.js";

const FEW_GROUPS = 6;
const MANY_GROUPS = 20;

function overview() {
  const { ok = 0, light_tail: light = 0, changes = 0 } = report.verdicts;
  const tally = [
    [ok, "a heavy tail"],
    [light, "no sign of a heavy tail"],
    [changes, "a shift or a trend"],
    [report.groupCount - ok - light - changes, "no α to rely on"],
  ]
    .filter(([groups]) => groups > 0)
    .map(([groups, what]) => `${count(groups)} ${groups === 1 ? "has" : "have"} ${what}`);
  const lead = element(
    "p",
    "answer",
    `Of ${count(report.groupCount)} groups, ${new Intl.ListFormat("en").format(tally)}.`,
  );
  const warned = report.groups.filter((group) => group.warnings.length > 0);
  if (warned.length > 0) {
    const links = warned.slice(0, FEW_GROUPS).flatMap((group, i) => [i ? ", " : "", linkTo(group)]);
    lead.append(" There are warnings for ", ...links, warned.length > FEW_GROUPS ? " and others." : ".");
  }
  const heaviest = report.groups.find((group) => group.place === report.heaviest);
  if (!heaviest) {
    return [lead];
  }
  const chance = report.groupCount > MANY_GROUPS ? " Among so many groups, that is partly chance." : "";
  lead.append(
    " The smallest α to rely on is in ",
    linkTo(heaviest),
    ": ",
    ...estimate(heaviest, "alpha"),
    `.${chance}`,
  );
  const { answer, trust } = heaviest.charts ?? {};
  return answer ? [lead, element("p", "", "There: ", element("b", "", answer), ` ${trust}`)] : [lead];
}

function writeIntroduction() {
  document.title = `The ${report.lower ? "lower " : ""}tail of ${report.value} in ${report.source}`;
  byId("title").textContent = document.title;
  const groups = report.by
    ? ` in ${count(report.groupCount)} ${report.groupCount === 1 ? "group" : "groups"} by ${report.by}`
    : "";
  const given = report.ordered ? "whose given order is taken as time" : "in no order";
  const order = report.order ? `ordered by ${report.order}` : given;
  byId("scope").textContent = `${count(report.rows)} ${report.rows === 1 ? "row" : "rows"}${groups}, ${order}.`;
  byId("notes").append(...report.notes.map((note) => element("li", "", note)));
  byId("lead").append(...(report.groupCount === 1 ? answerOf(report.groups[0]) : overview()));
  if (report.charts.length < report.groupCount) {
    const listed =
      report.groups.length < report.groupCount
        ? ` The table lists ${count(report.groups.length)} in the same way; --format csv prints them all.`
        : "";
    byId("selection").textContent =
      `The page has room for the charts of ${count(report.charts.length)} of the ${count(report.groupCount)} groups: those named with --chart, those with a warning, and those with the smallest α.${listed}`;
  }
}

/** Paper gets every group that has charts, and the screen is then left as it was. */
function prepareForPrinting() {
  let closed = [];
  addEventListener("beforeprint", () => {
    redrawFigures(true);
    closed = report.groups.filter(({ charts, section }) => charts && !section.open && !section.hidden);
    closed.forEach(openGroup);
  });
  addEventListener("afterprint", () => {
    for (const { section } of closed) {
      section.open = false;
    }
    redrawFigures(false);
  });
}

const switchTheme = followTheme((isDark) => {
  byId("theme").textContent = isDark ? "Light theme" : "Dark theme";
  redrawFigures();
});
byId("theme").addEventListener("click", switchTheme);
report.groups.forEach(makeSection);
writeIntroduction();
writeSummary();
prepareForPrinting();
const isWanted = (group) => group.chosen || report.groupCount <= FEW_GROUPS || `#${group.section.id}` === location.hash;
report.groups.filter(isWanted).forEach(openGroup);
