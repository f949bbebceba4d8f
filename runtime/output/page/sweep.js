// The page of a parameter study. DATA has the swept `parameters`, and `runs` with their `values`.

const runs = DATA.runs.map(run => ({ ...run, summary: JSON.parse(run.summary ?? "{}") }));
const finished = runs.filter(run => run.summary.status === "finished");
const shownResults = RESULTS.filter(([key]) => finished.some(run => key in run.summary));
const nameOf = (run, first) =>
  DATA.parameters.map((name, index) => `${name} = ${run.values[index]}`).slice(first).join(", ");

const resultsOf = run => shownResults.map(([key, unit, digits]) =>
  key in run.summary ? showQuantity(run.summary[key], unit, digits) : "–");
const overview = html("div", { class: "card" }, html("table", {},
  rowOf("th", [...DATA.parameters, "Status", ...shownResults.map(([key]) => inWords(key))]),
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
  plotSection("Results", shownResults.map(resultPlot)),
  plotSection("Against time", historyPlots()),
]);
