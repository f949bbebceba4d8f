// Line plots in SVG.

// Okabe and Ito's colours, which stay distinct with colour blindness; dashes tell the rest apart.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const penOf = index => ({
  stroke: COLOURS[index % COLOURS.length], "stroke-width": 1.8, "stroke-linejoin": "round",
  "stroke-dasharray": ["none", "5 3", "1 3"][Math.floor(index / COLOURS.length) % 3], fill: "none",
});

const INKS = ["#1c2533", "#8c1220", "#5d6878"];

function pensOf(lines) {
  let references = 0;
  return lines.map(({ style }, index) => !style ? penOf(index) : {
    stroke: INKS[references++ % INKS.length], fill: "none",
    ...(style === "dots" ? { "stroke-width": 7, "stroke-linecap": "round" } :
      { "stroke-width": 1.3, "stroke-dasharray": "5 4" }),
  });
}

const AREA = { width: 360, height: 220, left: 58, right: 346, top: 10, bottom: 182 };

function rangeOf(values) {
  const low = values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
  const high = values.reduce((a, b) => Math.max(a, b), low);
  const size = Math.max(Math.abs(low), Math.abs(high));
  const padding = high - low > 1e-4 * size ? 0 : 0.01 * size || 1;
  return [low - padding, high + padding];
}

// Maps values from `range` to the coordinates `from` to `to`, and finds round ticks.
function axisOf([low, high], { title, unit = "", categories }, from, to) {
  const shown = scaled(unit, Math.max(Math.abs(low), Math.abs(high)));
  const rough = (high - low) / 5;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = categories ? 1 : decade * [1, 2, 5, 10].find(size => size * decade >= rough);
  const ticks = [];
  for (let index = Math.ceil(low / step - 1e-6); index <= high / step + 1e-6; index++) {
    const value = index * step;
    ticks.push([value, categories ? categories[index] : showNumber(value * shown.factor, 7)]);
  }
  return {
    at: value => from + (value - low) / (high - low) * (to - from), ticks, unit: shown.unit,
    label: shown.unit ? `${title} (${shown.unit})` : title,
  };
}

// Widens one of the ranges, so that a unit is as long in both directions.
function equalise(xRange, yRange) {
  const lengths = [AREA.right - AREA.left, AREA.bottom - AREA.top];
  const ranges = [xRange, yRange];
  const scale = Math.max(...ranges.map(([low, high], axis) => (high - low) / lengths[axis]));
  const middle = (xRange[0] + xRange[1]) / 2, half = scale * lengths[0] / 2;
  return [[middle - half, middle + half], [yRange[0], yRange[0] + scale * lengths[1]]];
}

// The drawing as a file that stands alone, with the title and legend that the page keeps beside it.
function plotFile(drawing, title, keys) {
  const copy = drawing.cloneNode(true);
  const height = AREA.height + 16 * keys.length + 4;
  copy.querySelector(".cursor").remove();
  for (const line of copy.querySelectorAll(".grid")) line.setAttribute("stroke", "#dfe3e9");
  fill(copy, { viewBox: `-16 0 ${AREA.width + 16} ${height}`, "font-family": "sans-serif",
    "font-size": 11 }, [
    svg("text", { transform: `translate(-3 ${(AREA.top + AREA.bottom) / 2}) rotate(-90)`,
      "text-anchor": "middle" }, title),
    keys.map(({ name, sample }, row) =>
      svg("g", { transform: `translate(${AREA.left} ${AREA.height + 16 * row + 4})` },
        sample.cloneNode(), svg("text", { x: 28, y: 8 }, name)))]);
  return "data:image/svg+xml," + encodeURIComponent(new XMLSerializer().serializeToString(copy));
}

// Lines are { name, points: [[x, y], ...] }; a point that is not finite breaks its line.
// A line with a `style`, "dashes" or "dots", is a reference: dark, and drawn over the run's.
// Returns the figure, and a function that marks an x on it.
function plot(lines, xAxis, yAxis, { markers = false, equal = false } = {}) {
  const isFinitePoint = point => point.every(Number.isFinite);
  const points = lines.flatMap(line => line.points).filter(isFinitePoint);
  let ranges = [0, 1].map(axis => rangeOf(points.map(point => point[axis])));
  const margin = 0.04 * (ranges[1][1] - (equal ? 0 : ranges[1][0]));
  ranges[1] = [equal ? 0 : ranges[1][0] - margin, ranges[1][1] + margin];
  if (equal) ranges = equalise(...ranges);
  const x = axisOf(ranges[0], xAxis, AREA.left, AREA.right);
  const y = axisOf(ranges[1], yAxis, AREA.bottom, AREA.top);

  const upright = { y1: AREA.top, y2: AREA.bottom };
  const cursor = svg("line", { class: "cursor", ...upright, visibility: "hidden" });
  const label = (left, top, anchor, text) =>
    svg("text", { x: left, y: top, "text-anchor": anchor }, text);
  const pens = pensOf(lines);
  const place = point => `${x.at(point[0]).toFixed(1)} ${y.at(point[1]).toFixed(1)}`;
  const pathOf = line => line.points.map((point, index) => !isFinitePoint(point) ? "" :
    line.style === "dots" ? `M${place(point)}h0` :
    (index > 0 && isFinitePoint(line.points[index - 1]) ? "L" : "M") + place(point)).join("");
  const drawing = svg("svg",
    { viewBox: `0 0 ${AREA.width} ${AREA.height}`, role: "img", "aria-label": y.label },
    x.ticks.flatMap(([value, text]) => [
      svg("line", { class: "grid", x1: x.at(value), x2: x.at(value), ...upright }),
      label(x.at(value), AREA.bottom + 15, "middle", text)]),
    y.ticks.flatMap(([value, text]) => [
      svg("line", { class: "grid", x1: AREA.left, x2: AREA.right,
        y1: y.at(value), y2: y.at(value) }),
      label(AREA.left - 6, y.at(value) + 4, "end", text)]),
    label((AREA.left + AREA.right) / 2, AREA.height - 6, "middle", x.label),
    lines.map((line, index) => svg("path", { d: pathOf(line), ...pens[index] })),
    markers && lines.flatMap((line, index) => line.style ? [] :
      line.points.filter(isFinitePoint).map(point =>
        svg("circle", { cx: x.at(point[0]), cy: y.at(point[1]), r: 3, fill: pens[index].stroke }))),
    cursor);
  const keys = lines.map(({ name, style }, index) => ({
    name, sample: svg("path", { d: style === "dots" ? "M11 4h0" : "M0 4H22", ...pens[index] }),
  })).filter(({ name }) => name);
  const save = html("a", { class: "save", title: "Save this plot", download: yAxis.title + ".svg",
    href: plotFile(drawing, y.label, keys) }, "SVG");
  const legend = html("div", { class: "legend" },
    keys.map(({ name, sample }) => html("span", {}, svg("svg", {}, sample), name)));
  return {
    figure: html("figure", { class: "card" }, save, html("h3", {}, y.label), drawing, legend),
    mark: value => fill(cursor, { x1: x.at(value), x2: x.at(value), visibility: "visible" }, []),
  };
}

const TIME_AXIS = { title: "Time", unit: "s" };
