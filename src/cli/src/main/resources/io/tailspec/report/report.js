// The page's data, and the words for the tail that it is about.
export const report = JSON.parse(document.getElementById("data").textContent);

for (const [rank, group] of report.groups.entries()) {
  group.charts = report.charts[rank];
  group.name = report.by ? group.name : "All rows";
}

/** The estimators see a lower tail negated. This takes their values back. */
export const signed = (value) => (report.lower && value !== null ? -value : value);

export const words = report.lower
  ? { largest: "lowest", maxima: "minima", beyond: "below", passed: "undercut", positive: "negative" }
  : { largest: "largest", maxima: "maxima", beyond: "above", passed: "exceeded", positive: "positive" };
