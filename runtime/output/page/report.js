// The page of one run.

const summary = JSON.parse(DATA.summary);
const series = readColumns(DATA.series);

const references = JSON.parse(DATA.reference ?? "[]");

// A number is a result's if there is one of that name, and else a level line in its column's plot.
const isResult = ({ name, value }) => value !== undefined && RESULTS.some(([key]) => key === name);

function referenceLines(column) {
  return references
    .filter(entry => !isResult(entry) && [entry.name, "'" + entry.name].includes(column))
    .map(({ label, value, points, curve }) => ({
      name: label, style: points ? "dots" : "dashes",
      points: points?.filter(([time]) => time <= 1.25 * summary.time) ?? curve ??
        [[0, value], [summary.time, value]],
    }));
}

const isHighlight = name => DATA.highlights.some(([key]) => key === name);

// A column that hardly changes says nothing, nor does the gas's motion unless it is bubbles.
function isTelling(name) {
  if (name.endsWith("_drift") || (name.startsWith("gas_") && !isHighlight(name))) return false;
  if (summary.inputs.numerics.quasi_static && /^(max_speed|kinetic_energy)$/.test(name)) return false;
  const values = series.get(name).map(Math.abs);
  const most = values.reduce((a, b) => Math.max(a, b));
  return values.some(value => value < 0.999 * most);
}

// A column with a reference gets a plot of its own, and those come first. Probes were asked for.
const lineOf = name => ({ name, points: seriesPoints(series, name) });
const compared = [], telling = [], others = [];
for (const [title, unit, names] of seriesGroups(summary.inputs, series)) {
  const draw = lines => plot(lines, TIME_AXIS, { title, unit });
  const plain = names.filter(name => referenceLines(name).length === 0);
  for (const name of names.filter(name => !plain.includes(name))) {
    compared.push(draw([lineOf(name), ...referenceLines(name)]));
  }
  const leads = title.startsWith("Probe") || plain.some(isTelling);
  if (plain.length > 0) (leads ? telling : others).push(draw(plain.map(lineOf)));
}
const timePlots = [...compared, ...telling, ...others];
const figuresOf = plots => plots.map(({ figure }) => figure);

// With its mirror image, as in the frames.
function outlinePlot() {
  const outline = readColumns(DATA.outline), BREAK = [NaN, NaN];
  const half = outline.get("curve").flatMap((curve, row, curves) => {
    const point = [outline.get("x")[row], outline.get("y")[row]];
    return row > 0 && curve !== curves[row - 1] ? [BREAK, point] : [point];
  });
  const image = "mirror" in DATA ? [BREAK, ...half.map(([x, y]) => [2 * DATA.mirror - x, y])] : [];
  return plot([{ points: [...half, ...image] }], { title: "x", unit: "m" },
    { title: "Final outline", unit: "m" }, { equal: true }).figure;
}

function player(frames) {
  const last = frames.length - 1;
  const picture = html("img", { alt: "The fields at the chosen time" });
  const slider = html("input", { type: "range", max: last, value: last, "aria-label": "Time" });
  const button = html("button", {}, "Play");
  let timer = null;
  const show = index => {
    slider.value = index;
    picture.src = "data:image/png;base64," + frames[index].png;
    for (const { mark } of timePlots) mark(frames[index].time);
  };
  const pause = () => {
    clearInterval(timer);
    timer = null;
    button.textContent = "Play";
  };
  const play = () => {
    if (slider.valueAsNumber === last) show(0);
    timer = setInterval(
      () => slider.valueAsNumber < last ? show(slider.valueAsNumber + 1) : pause(),
      Math.min(5000 / frames.length, 250));
    button.textContent = "Pause";
  };
  button.onclick = () => timer === null ? play() : pause();
  slider.oninput = () => {
    pause();
    show(slider.valueAsNumber);
  };
  show(last);
  return html("div", { class: "card player" }, picture,
    html("div", { class: "controls" }, button, slider));
}

const rowsOf = rows => html("table", {}, rows.map(([name, value, kind = ""]) =>
  html("tr", { class: kind }, html("th", {}, name), html("td", {}, value))));
const table = (title, rows, ...more) =>
  html("div", { class: "card" }, html("h3", {}, title), rowsOf(rows), more);

const publishedFor = key => references.filter(entry => isResult(entry) && entry.name === key);

function resultRows([key, unit, digits], value = summary[key]) {
  if (value === undefined && publishedFor(key).length === 0) return [];
  return [[inWords(key), value === undefined ? "–" : showQuantity(value, unit, digits)],
    ...publishedFor(key).map(entry =>
      [entry.label, showQuantity(entry.value, unit, digits), "reference"])];
}

const lesser = RESULTS.filter(([key]) => !isHighlight(key));
const hasReference = ([key]) => publishedFor(key).length > 0;
const results = table("Results", [
  ...summary.outcome ? [["Outcome", summary.outcome]] : [],
  ...DATA.highlights.flatMap(([key, unit, value]) => resultRows([key, unit, unit === "°" ? 4 : 5], value)),
  ...lesser.filter(hasReference).flatMap(result => resultRows(result)),
  ["Simulated time", showQuantity(summary.time, "s")],
  ["Run time", showNumber(summary.wall_seconds, 3) + " s"],
], html("details", {}, html("summary", {}, "Other results"), rowsOf([
  ...lesser.filter(result => !hasReference(result)).flatMap(result => resultRows(result)),
  ["Steps", summary.steps.toLocaleString("en")],
  ["Threads", String(summary.threads)],
])));

const SETUP_UNITS = { length: "m", sound_speed: "m/s", step: "s" };
const setup = table("Set-up", Object.entries(summary.setup).map(([key, value]) => [inWords(key),
  typeof value === "string" ? value : showQuantity(value, SETUP_UNITS[key] ?? "", 4)]));

const forShell = word =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
const command = ["eulbfs", "run", summary.case,
  ...summary.settings.flatMap(setting => ["--set", setting]),
  ...(summary.kernels === "reference" ? ["--kernels", "reference"] : [])].map(forShell).join(" ");

const { cells, geometry } = summary.inputs.domain;
const facts = [`${cells.join(" × ")} cells`, cells.length === 2 && geometry,
  `model ${summary.model}`, `eulbfs ${summary.version}`];
const badge = html("span", { class: "status " + summary.status }, summary.status);

document.title = `${summary.name} · eulbfs`;
fill(document.body, {}, [
  html("header", {}, html("h1", {}, summary.name, badge),
    html("p", {}, facts.filter(fact => fact).join(" · "))),
  [summary.message, DATA.reference_failure, ...summary.warnings].map(text =>
    text && html("p", { class: "card notice" }, text)),
  html("div", { class: "split" }, DATA.frames.length > 0 && player(DATA.frames), results),
  html("h2", {}, "Measurements"),
  html("div", { class: "plots" }, figuresOf([...compared, ...telling]),
    DATA.outline && outlinePlot()),
  others.length > 0 && html("details", {}, html("summary", {}, "Other measurements"),
    html("div", { class: "plots" }, figuresOf(others))),
  html("h2", {}, "To repeat this run"),
  html("div", { class: "split" },
    html("div", { class: "card" }, html("pre", { class: "command" }, command),
      html("pre", {}, summary.case_text),
      html("details", {}, html("summary", {}, "Every resolved input"),
        html("pre", {}, JSON.stringify(summary.inputs, null, 2)))),
    setup),
]);
