// Builds the page from its data. Text enters only as text nodes, never as markup.
(() => {
  const report = JSON.parse(document.getElementById("data").textContent);
  const count = (number) => number.toLocaleString("en-US");
  const byId = (id) => document.getElementById(id);

  function element(tag, className, ...children) {
    const made = document.createElement(tag);
    if (className) {
      made.className = className;
    }
    made.append(...children);
    return made;
  }

  function rounded(value) {
    return value >= 0.01 && value < 1000 ? value.toFixed(2) : value.toPrecision(2);
  }

  function estimate(group, name) {
    if (group[name] === null) {
      return ["–"];
    }
    const [low, high] = [group[`${name}_low`], group[`${name}_high`]];
    const range = high === null ? `${rounded(low)} or more` : `${rounded(low)} to ${rounded(high)}`;
    return [element("b", "", rounded(group[name])), " ", element("span", "range", `(${range})`)];
  }

  function badge(group) {
    return element("span", group.status === "ok" ? "badge ok" : "badge", group.status);
  }

  function nameOf(group) {
    return report.by ? group.name : "All rows";
  }

  function link(group) {
    const rank = report.groups.indexOf(group);
    if (rank >= report.charts.length) {
      return nameOf(group);
    }
    const anchor = element("a", "", nameOf(group));
    anchor.href = `#group-${rank}`;
    return anchor;
  }

  const COLUMNS = [
    { id: "name", title: "Group", key: "place", cell: (group) => [link(group)] },
    { id: "n", title: "Rows", key: "n", cell: (group) => [count(group.n)] },
    { id: "alpha", title: "α", key: "alpha", cell: (group) => estimate(group, "alpha") },
    { id: "theta", title: "θ", key: "theta", cell: (group) => estimate(group, "theta") },
    ...report.questions.map((title, i) => ({
      id: "level",
      title,
      cell: (group) => [element("span", "question", `${title} `), group.levels[i]],
    })),
    { id: "status", title: "Status", key: "status", cell: (group) => [badge(group)] },
    {
      id: "interpretation",
      title: "Interpretation",
      cell: (group) => [group.alpha === null ? group.message : group.interpretation],
    },
  ];

  function answer({ kind, answer, trust, shifts }) {
    const warning = `${shifts} Every figure here assumes a stationary series, so analyse the parts apart.`;
    return [
      element("p", "answer", element("b", "", answer), ` ${trust}`),
      element("p", "", kind),
      ...(shifts ? [element("p", "shift", warning)] : []),
    ];
  }

  function overview() {
    const { ok = 0, light_tail: light = 0 } = report.statuses;
    const tally = [
      [ok, "a heavy tail"],
      [light, "no sign of a heavy tail"],
      [report.groupCount - ok - light, "no α to rely on"],
    ]
      .filter(([groups]) => groups > 0)
      .map(([groups, what]) => `${count(groups)} ${groups === 1 ? "has" : "have"} ${what}`);
    const [first] = report.groups;
    const noise = report.groupCount > 20 ? " Among so many groups, that is partly chance." : "";
    const heaviest =
      first.alpha === null
        ? []
        : [" The smallest α is in ", link(first), ": ", ...estimate(first, "alpha"), `.${noise}`];
    return [
      element(
        "p",
        "answer",
        `Of ${count(report.groupCount)} groups, ${new Intl.ListFormat("en").format(tally)}.`,
        ...heaviest,
      ),
      ...(first.alpha === null
        ? []
        : [element("p", "", "There: ", element("b", "", report.charts[0].answer), ` ${report.charts[0].trust}`)]),
    ];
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
    if (report.lower) {
      byId("notes").append(
        element(
          "li",
          "",
          "Return levels and the series have their own sign. The other charts show the negated values.",
        ),
      );
    }
    byId("lead").append(...(report.groupCount === 1 ? answer(report.charts[0]) : overview()));
    if (report.charts.length < report.groupCount) {
      const listed =
        report.groups.length < report.groupCount
          ? ` The table lists the ${count(report.groups.length)} heaviest; --format csv prints them all.`
          : "";
      byId("selection").textContent =
        `Charts are drawn for the ${report.charts.length} heaviest of the ${count(report.groupCount)} groups: those with the smallest α.${listed}`;
    }
  }

  function writeSummary() {
    const rows = new Map(
      report.groups.map((group) => [
        group,
        element("tr", "", ...COLUMNS.map((column) => element("td", column.id, ...column.cell(group)))),
      ]),
    );
    const heads = new Map(COLUMNS.map((column) => [column, element("th", column.id)]));

    function sortBy(column) {
      const sign = heads.get(column).getAttribute("aria-sort") === "ascending" ? -1 : 1;
      for (const head of heads.values()) {
        head.removeAttribute("aria-sort");
      }
      heads.get(column).setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      const sorted = [...report.groups].sort((left, right) => {
        const [a, b] = [left[column.key], right[column.key]];
        // Groups with no value go last, either way.
        return a === null || b === null ? (a === null) - (b === null) : sign * ((a > b) - (a < b));
      });
      byId("summary").tBodies[0].replaceChildren(...sorted.map((group) => rows.get(group)));
    }

    for (const [column, head] of heads) {
      head.scope = "col";
      if (column.key) {
        head.append(element("button", "", column.title));
        head.addEventListener("click", () => sortBy(column));
      } else {
        head.append(column.title);
      }
    }
    // A long table would push the charts out of sight.
    byId("table").classList.toggle("long", report.groups.length > 20);
    byId("table").hidden = report.groupCount === 1;
    byId("summary").tHead.rows[0].append(...heads.values());
    sortBy(COLUMNS.find((column) => column.id === "alpha"));
  }

  function writeGroup(results, rank) {
    const group = report.groups[rank];
    const figuresInWords = ["α ", ...estimate(group, "alpha"), ", θ ", ...estimate(group, "theta"), ". "];
    const figures = element("div", "figures");
    const section = element(
      "section",
      "",
      element("h2", "", element("span", "by", report.by && `${report.by}: `), nameOf(group), " ", badge(group)),
      ...(report.groupCount === 1 ? [] : answer(results)),
      element("p", "message", ...(group.alpha === null ? [] : figuresInWords), group.message),
      figures,
    );
    section.id = `group-${rank}`;
    byId("groups").append(section);
    return FIGURES.filter(({ needs }) => !needs || needs in results).flatMap((figure) => {
      const option = figure.option(results, group);
      if (!option) {
        section.append(element("p", "nothing", `${figure.title} is not drawn: it ${figure.lacks}.`));
        return [];
      }
      const area = element("div", "chart");
      const caption = element("figcaption", "", element("h3", "", figure.title), element("p", "", figure.help));
      figures.append(element("figure", figure.id, caption, area));
      return [{ area, option }];
    });
  }

  writeIntroduction();
  writeSummary();
  const resizing = new ResizeObserver((changes) => {
    for (const { target, contentRect } of changes) {
      const chart = echarts.getInstanceByDom(target);
      if (Math.abs(chart.getWidth() - contentRect.width) >= 1) {
        chart.resize();
      }
    }
  });
  for (const { area, option } of report.charts.flatMap(writeGroup)) {
    echarts.init(area, null, { renderer: "svg", locale: "EN" }).setOption(option);
    resizing.observe(area);
  }
})();
