// The page of a parameter study. DATA has the swept `parameters`, and `runs` with their `values`.

const runs = DATA.runs.map(run => ({ ...run, summary: JSON.parse(run.summary ?? "{}") }));
const finished = runs.filter(run => run.summary.status === "finished");
const shownResults = RESULTS.filter(([key]) => finished.some(run => key in run.summary));
const nameOf = (run, first) =>
  DATA.parameters.map((name, index) => `${name} = ${run.values[index]}`).slice(first).join(", ");

const listed = [...finished.some(run => run.summary.outcome) ? [["outcome"]] : [], ...shownResults];
const showResult = ({ summary }, [key, unit, digits]) => !(key in summary) ? "–" :
  key === "outcome" ? summary.outcome : showQuantity(summary[key], unit, digits);
const resultsOf = run => listed.map(result => showResult(run, result));
const overview = html("div", { class: "card" }, html("table", {},
  rowOf("th", [...DATA.parameters, "Status", ...listed.map(([key]) => inWords(key))]),
  runs.map(run => rowOf("td", [...run.values, statusOf(run), ...resultsOf(run)]))));

// Against the first parameter, with a line for each combination of the others.
function resultPlot([key, unit]) {
  const words = [...new Set(runs.map(run => run.values[0]))];
  const categories = words.every(word => Number.isFinite(Number(word))) ? undefined : words;
  const lines = new Map(finished.map(run => [nameOf(run, 1), []]));
  for (const run of finished) {
    const x = categories ? words.indexOf(run.values[0]) : Number(run.values[0]);
    lines.get(nameOf(run, 1)).push([x, run.summary[key] ?? NaN]);
  }
  for (const points of lines.values()) points.sort((a, b) => a[0] - b[0]);
  return plot([...lines].map(([name, points]) => ({ name, points })),
    { title: DATA.parameters[0], categories }, { title: inWords(key), unit }, { markers: true })
    .figure;
}

const OUTCOME_COLOURS = { "sticks": "#92c5de", "partial rebound": "#fee090", "rebound": "#f4a582" };

function valuesOf(index) {
  const words = [...new Set(runs.map(run => run.values[index]))];
  return words.every(word => Number.isFinite(Number(word))) ? words.sort((a, b) => a - b) : words;
}

// A tile for each run, with the first parameter to the right and the second upward.
function resultMap(result, among) {
  const [key] = result;
  const [low, high] = rangeOf(finished.map(run => run.summary[key]).filter(Number.isFinite));
  const colourOf = value => key === "outcome" ? OUTCOME_COLOURS[value] :
    `hsl(208 62% ${96 - 36 * (value - low) / (high - low)}%)`;
  function tile(x, y) {
    const run = among.find(({ values }) => values[0] === x && values[1] === y);
    if (run.summary.status !== "finished") return html("td", {}, statusOf(run));
    return html("td", key in run.summary ? { style: `background: ${colourOf(run.summary[key])}` } : {},
      html("a", { href: `./${encodeURIComponent(run.folder)}/report.html` }, showResult(run, result)));
  }
  const [across, up] = DATA.parameters, title = [inWords(key), nameOf(among[0], 2)];
  return html("figure", { class: "card map" }, html("h3", {}, title.filter(Boolean).join(", ")),
    html("table", {},
      rowOf("th", [up]),
      valuesOf(1).reverse().map(y =>
        html("tr", {}, html("th", {}, y), valuesOf(0).map(x => tile(x, y)))),
      rowOf("th", [across + " →", ...valuesOf(0)])));
}

// One for each result, and each combination of any further parameters.
function resultMaps() {
  if (DATA.parameters.length < 2) return [];
  const slices = [...new Set(runs.map(run => nameOf(run, 2)))];
  return listed.flatMap(result =>
    slices.map(slice => resultMap(result, runs.filter(run => nameOf(run, 2) === slice))));
}

function historyPlots() {
  const histories = finished.filter(run => run.series).map(run => [run, readColumns(run.series)]);
  if (histories.length === 0) return [];
  const [first, firstColumns] = histories[0];
  const linesOf = name => histories.filter(([, columns]) => columns.has(name))
    .map(([run, columns]) => ({ name: nameOf(run, 0), points: seriesPoints(columns, name) }));
  return seriesGroups(first.summary.inputs, firstColumns).flatMap(([, unit, names]) =>
    names.map(name => plot(linesOf(name), TIME_AXIS, { title: inWords(name), unit }).figure));
}

document.title = `${DATA.name} sweep · eulbfs`;
fill(document.body, {}, [
  html("header", {}, html("h1", {}, DATA.name),
    html("p", {}, `Sweep of ${DATA.parameters.join(", ")} · `,
      `${finished.length} of ${runs.length} runs finished`)),
  overview,
  plotSection("Maps", resultMaps()),
  plotSection("Results", shownResults.map(resultPlot)),
  plotSection("Against time", historyPlots()),
]);
