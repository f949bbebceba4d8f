"use strict";
// What the pages share: building elements, reading tables, names and units.

const DATA = JSON.parse(document.getElementById("data").textContent);

// Strings among the children become text, so that nothing a user wrote is read as markup.
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.flat().filter(child => child));
  return node;
}
const html = (tag, attributes, ...children) =>
  fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

// For the pages of several runs.
const rowOf = (tag, texts) => html("tr", {}, texts.map(text => html(tag, {}, text)));
const statusOf = run => !run.summary.status ? run.status :
  html("a", { href: `./${encodeURIComponent(run.folder)}/report.html` }, run.status);

const plotSection = (title, figures) => figures.length === 0 ? [] :
  [html("h2", {}, title), html("div", { class: "plots" }, figures)];

// A CSV file of numbers under a header, as a Map from each column's name to its values.
function readColumns(text) {
  const [header, ...lines] = text.trimEnd().split("\n");
  const names = header.match(/"(?:[^"]|"")*"|[^,]+/g)
    .map(name => name[0] === '"' ? name.slice(1, -1).replaceAll('""', '"') : name);
  const rows = lines.map(line => line.split(",").map(Number));
  return new Map(names.map((name, column) => [name, rows.map(row => row[column])]));
}

const POWERS = { "m²": 2, "m³": 3 };
const PREFIXED = ["s", "m", "m²", "m³", "m/s", "W", "W/m", "J", "J/m"];

// The multiple of `unit` in which numbers of this size read well.
function scaled(unit, size) {
  if (!PREFIXED.includes(unit) || !(size > 0)) return { unit, factor: 1 };
  const power = POWERS[unit] ?? 1;
  const wanted = Math.ceil(-Math.log10(size * 10 ** power) / (3 * power));
  const step = Math.min(Math.max(wanted, 0), 4);
  return { unit: ["", "m", "µ", "n", "p"][step] + unit, factor: 1000 ** (step * power) };
}

function showNumber(value, digits = 5) {
  if (!Number.isFinite(value)) return "–";
  const rounded = Number(value.toPrecision(digits));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return (plain ? String(rounded) : rounded.toExponential()).replaceAll("-", "−");
}

function showQuantity(value, unit, digits) {
  const shown = scaled(unit, Math.abs(value));
  const space = unit === "" || unit === "°" ? "" : " ";
  return showNumber(value * shown.factor, digits) + space + shown.unit;
}

const inWords = key => key[0].toUpperCase() + key.slice(1).replaceAll("_", " ");

// Key, unit and digits of the results in summary.json.
const RESULTS = [
  ["freezing_time", "s", 5], ["melting_time", "s", 5],
  ["volume_ratio", "", 5], ["material_volume_ratio", "", 5],
  ["height", "m", 4], ["max_spread_diameter", "m", 4], ["max_spread_time", "s", 4],
  ["max_contact_diameter", "m", 4], ["contact_time", "s", 3], ["rebound_fraction", "", 2],
  ["tip_angle", "°", 4], ["mass_outflow", "", 2], ["mass_drift", "", 2], ["energy_drift", "", 2],
];

// Title, unit and columns of the plots of series.csv.
function seriesGroups(inputs, columns) {
  const planar = inputs.domain.cells.length === 2 && inputs.domain.geometry !== "axisymmetric";
  const perDepth = planar ? "/m" : "";
  const sides = ["left", "right", "bottom", "top", "back", "front"];
  const probeUnit = ({ field = "height" }) => /^velocity|^speed/.test(field) ? "m/s" :
    { height: "m", temperature: "°C", pressure: "Pa", density: "kg/m³" }[field] ?? "";
  const probes = Object.entries(inputs.probes ?? {});
  const ownFields = [...columns.keys()].filter(name => name.endsWith("_mean"))
    .map(name => name.slice(0, -"_mean".length))
    .map(field => [inWords(field), "", ["mean", "min", "max"].map(end => field + "_" + end)]);
  const isBuiltIn = name => columns.has(name) && !probes.some(([probe]) => probe === name);
  const ofBodies = (...stems) => Object.keys(inputs.bodies ?? {})
    .flatMap(body => stems.map(stem => stem + "_" + body));
  return [
    [planar ? "Volume per depth" : "Volume", planar ? "m²" : "m³",
      ["liquid_volume", "solid_volume"]],
    ["Melted fraction", "", inputs.stop?.melted || columns.get("melted_fraction")?.[0] < 0.5 ?
      ["melted_fraction"] : []],
    ["Stored energy", "J" + perDepth, ["stored_energy"]],
    ["Height", "m", ["height"]],
    ["Diameter", "m", ["spread_diameter", "contact_diameter"]],
    ["Freezing front", "m", ["front_radius", "front_height", "front_axis_height"]],
    ["Heat flow into the domain", "W" + perDepth, sides.map(side => "heat_flow_" + side)],
    ["Heat flow from the bodies", "W" + perDepth, ofBodies("heat_flow")],
    ["Force on the bodies", "N" + perDepth, ofBodies("force_x", "force_y", "force_z")],
    ["Wetted area", planar ? "m" : "m²", columns.has("height") ? ofBodies("wetted_area") : []],
    ["Surface temperature", "°C", sides.map(side => "surface_temperature_" + side)],
    ["Highest speed", "m/s", ["max_speed"]],
    ["Kinetic energy", "J" + perDepth, ["kinetic_energy"]],
    ["Centroid of the gas", "m", ["gas_centroid_y"]],
    ["Rise of the gas", "m/s", ["gas_velocity_y"]],
    ...ownFields,
    ["Drift", "", ["mass_drift", "energy_drift"]],
  ].map(([title, unit, names]) => [title, unit, names.filter(isBuiltIn)])
    .concat(probes.map(([name, probe]) =>
      ["Probe " + name, probeUnit(probe), [name, "'" + name].filter(key => columns.has(key))]))
    .filter(([, , names]) => names.length > 0);
}

// The first row has no heat flow, which is a mean since the row before.
function seriesPoints(columns, name) {
  const points = columns.get("time").map((time, row) => [time, columns.get(name)[row]]);
  return name.startsWith("heat_flow_") ? points.slice(1) : points;
}
