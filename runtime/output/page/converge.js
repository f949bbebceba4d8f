// The page of `eulbfs converge`. DATA has the `runs`, of which the first is the case as given and
// the second has half its step; the `ladder` of grids; and `findings` with each run's value.

const runs = DATA.runs.map(run => ({ ...run, summary: JSON.parse(run.summary ?? "{}") }));
const findings = DATA.findings.map(one => ({ ...one, values: one.values.map(x => x ?? NaN) }));

const units = new Map([["time", "s"], ...RESULTS]);
if (findings.length > 0) {
  const columns = new Map(findings.map(({ name }) => [name, []]));
  for (const [, unit, names] of seriesGroups(runs[0].summary.inputs, columns))
    for (const name of names) units.set(name, unit);
}
const unitOf = ({ name }) => units.get(name) ?? "";

function showError(error, finding) {
  if (error === null) return "–";
  const percent = 100 * error / Math.abs(finding.values[0]);
  return showQuantity(error, unitOf(finding), 2) +
    (percent >= 1e-3 && percent < 1e3 ? ` (${showNumber(percent, 2)}%)` : "");
}

const showMethod = ({ method, order }) =>
  order === null ? method : `${method}, order ${order.toFixed(1)}`;
const meanings = new Map(findings.map(({ method, meaning }) => [method, meaning]));
const errorTable = html("div", { class: "card" },
  html("table", {},
    rowOf("th", ["Result", "Value", "Error from the grid", "Error from the step", "Method"]),
    findings.map(one => rowOf("td", [one.name,
      Number.isFinite(one.values[0]) ? showQuantity(one.values[0], unitOf(one), 5) : "–",
      showError(one.gridError, one), showError(one.stepError, one), showMethod(one)]))),
  [...meanings].map(([method, meaning]) =>
    html("div", { class: "legend" }, `${inWords(method)}: ${meaning}.`)));

const runTable = html("div", { class: "card" }, html("table", {},
  rowOf("th", ["Run", "Cells", "Cell size", "Steps", "Seconds", "Status"]),
  runs.map(run => rowOf("td", [run.folder, run.summary.inputs?.domain.cells.join(" × ") ?? "–",
    showQuantity(run.spacing, "m", 3), showNumber(run.summary.steps, 6),
    showNumber(run.summary.wall_seconds, 2), statusOf(run)]))));

const notices = runs.flatMap(run => {
  const { message, warnings = [] } = run.summary;
  const texts = run.status === "finished" ? warnings : [message ?? run.status, ...warnings];
  return texts.map(text => html("div", { class: "card notice" }, `${run.folder}: ${text}`));
});

// Against the cell size, down to 0, where the value would have no error from the grid.
function convergencePlot(finding) {
  const { values, order, limit } = finding, given = runs[0].spacing;
  const points = DATA.ladder.map(index => [runs[index].spacing, values[index]]);
  const error = (finding.gridError ?? NaN) + (finding.stepError ?? 0);
  const lines = [
    { name: "Grids", points },
    { name: "As given", points: [[given, values[0]]] },
    { name: "Half the step", points: [[given, values[1]]] },
    { name: "Both errors", style: "dashes", points: [-1, NaN, 1].flatMap(side =>
      [0, given].map(size => [size, values[0] + side * error])).concat(
      [[NaN, NaN], [given, values[0] - error], [given, values[0] + error]]) },
  ];
  if (order !== null) {
    lines.push({ name: `Order ${order.toFixed(1)}`, style: "dashes",
      points: Array.from({ length: 21 }, (_, index) => points[0][0] * index / 20)
        .map(size => [size, limit + (values[0] - limit) * (size / given) ** order]) });
  }
  return plot(lines, { title: "Cell size", unit: "m" },
    { title: inWords(finding.name), unit: unitOf(finding) }, { markers: true }).figure;
}

const changes = ({ method, values }) => method !== "unchanged" && values.some(Number.isFinite);

document.title = `${DATA.name} convergence · eulbfs`;
fill(document.body, {}, [
  html("header", {}, html("h1", {}, DATA.name),
    html("p", {}, "Errors from the grid and the step · ",
      `${runs.filter(run => run.status === "finished").length} of ${runs.length} runs finished`)),
  notices,
  findings.length > 0 && errorTable,
  plotSection("Against the cell size", findings.filter(changes).map(convergencePlot)),
  html("h2", {}, "Runs"),
  runTable,
]);
