// The table of the groups, which is searched and sorted. Their own parts below it follow suit.
import { button, byId, element } from "./dom.js";
import { badges, estimate, linkTo, statusWords } from "./groups.js";
import { count } from "./numbers.js";
import { report } from "./report.js";

const COLUMNS = [
  // The groups' places are in the natural order of their names.
  { id: "name", title: "Group", key: (group) => group.place, cell: (group) => [linkTo(group)] },
  ...report.questions.map((title, i) => ({
    id: "level",
    title,
    key: (group) => group.levels[i].value,
    cell: (group) => [element("span", "question", `${title} `), group.levels[i].text],
  })),
  { id: "n", title: "Rows", key: (group) => group.n, cell: (group) => [count(group.n)] },
  { id: "alpha", title: "α", key: (group) => group.alpha, cell: (group) => estimate(group, "alpha") },
  { id: "theta", title: "θ", key: (group) => group.theta, cell: (group) => estimate(group, "theta") },
  {
    id: "status",
    title: "Status",
    key: (group) => `${group.flags.length === 0} ${statusWords(group)}`,
    cell: badges,
  },
  {
    id: "interpretation",
    title: "Interpretation",
    key: (group) => group.warnings[0] ?? group.interpretation,
    cell: (group) => [group.warnings.join(" ") || group.interpretation],
  },
];

const collator = new Intl.Collator("en", { numeric: true });

function sortGroups(column, head) {
  const sign = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of head.parentElement.children) {
    other.removeAttribute("aria-sort");
  }
  head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const sorted = [...report.groups].sort((left, right) => {
    const [a, b] = [column.key(left), column.key(right)];
    // Groups with no value go last, either way.
    const order =
      a === null || b === null
        ? (a === null) - (b === null)
        : sign * (typeof a === "string" ? collator.compare(a, b) : a - b);
    return order || left.place - right.place;
  });
  byId("summary").tBodies[0].replaceChildren(...sorted.map((group) => group.row));
  byId("groups").append(...sorted.map((group) => group.section));
}

function searchGroups() {
  const wanted = byId("search").value.trim().toLowerCase();
  let found = 0;
  for (const group of report.groups) {
    const isFound = group.name.toLowerCase().includes(wanted) || statusWords(group).includes(wanted);
    group.row.hidden = group.section.hidden = !isFound;
    found += isFound;
  }
  byId("found").textContent = wanted && `${count(found)} of ${count(report.groups.length)} groups match “${wanted}”.`;
}

export function writeSummary() {
  for (const group of report.groups) {
    group.row = element("tr", "", ...COLUMNS.map((column) => element("td", column.id, ...column.cell(group))));
  }
  for (const column of COLUMNS) {
    const head = element(
      "th",
      column.id,
      button(column.title, () => sortGroups(column, head)),
    );
    head.scope = "col";
    byId("summary").tHead.rows[0].append(head);
  }
  byId("search").addEventListener("input", searchGroups);
  // A long table would push the charts out of sight.
  byId("table").classList.toggle("long", report.groups.length > 20);
  byId("listing").hidden = report.groupCount === 1;
  byId("summary").querySelector("th.alpha button").click();
}
