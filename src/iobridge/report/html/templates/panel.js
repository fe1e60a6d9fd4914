// The what-if panel: its controls, and the display of what model.js solves.

const byId = (id) => document.getElementById(id);
const model = JSON.parse(byId("model").textContent);
const zeros = (list) => list.map(() => 0);
const noShock = () => ({
  system: 0,
  series: zeros(model.levers),
  demand: zeros(model.sectors),
  inputs: zeros(model.sectors),
  costs: zeros(model.costs),
  tariff: zeros(model.sectors),
});
const SECTOR_SHOCKS = { demand: "Final demand for", inputs: "Inputs needed by", tariff: "Set the price of" };
const PRICE_SHOCKS = ["costs", "tariff"];
const outputs = model.sectors.map((each) => each.output);
const LARGEST_SECTOR = outputs.indexOf(Math.max(...outputs));
const refreshers = [];
let state = noShock();
let charted = "output";

function signed(value, decimals) {
  const digits = Math.abs(value).toLocaleString("en-GB", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  return (/[1-9]/.test(digits) ? (value < 0 ? "−" : "+") : "") + digits;
}

const shockText = (fraction) => `${signed(100 * fraction, 1).replace(/\.0$/, "")}%`;

/** A slider for `state[kind][position()]`, wide enough for every scenario. */
function slider(kind, position, name, hint) {
  const reach = PRICE_SHOCKS.includes(kind) ? 50 : 30;
  const most = Math.max(reach, Math.ceil(100 * largest(model.presets.flatMap((each) => each[kind] ?? []))));
  const input = element("input", { type: "range", min: -Math.min(most, 100), max: most, step: 0.5, name: kind });
  const shown = element("output");
  input.setAttribute("aria-label", name);
  input.oninput = () => {
    state[kind][position()] = input.value / 100;
    charted = PRICE_SHOCKS.includes(kind) ? "price" : "output";
    update();
  };
  refreshers.push(() => {
    input.value = 100 * state[kind][position()];
    shown.value = shockText(state[kind][position()]);
  });
  return element("div", { className: "lever" }, element("span", {}, name), shown, hint, input);
}

function menu(name, texts, onchange) {
  const select = element("select", { name, onchange }, ...texts.map((text) => element("option", {}, text)));
  select.setAttribute("aria-label", name);
  return select;
}

/** Shocks to several sectors add up, but only one price is set at a time. */
function sectorSlider(kind) {
  const names = model.sectors.map(({ name, code }) => (code ? `${name} (${code})` : name));
  const select = menu(`Sector: ${SECTOR_SHOCKS[kind]}`, names, () => {
    if (kind === "tariff") state.tariff = zeros(model.sectors);
    update();
  });
  select.selectedIndex = kind === "tariff" ? model.firstTariff : LARGEST_SECTOR;
  select.id = `${kind}-sector`;
  return slider(kind, () => select.selectedIndex, SECTOR_SHOCKS[kind], select);
}

function systemMenu() {
  const select = menu("Elasticities", model.systems.map((each) => each?.name ?? "None"), () => {
    state.system = select.selectedIndex;
    update();
  });
  refreshers.push(() => (select.selectedIndex = state.system));
  return element("div", { className: "lever" }, element("span", {}, "Elasticities"), select);
}

function buildControls() {
  const small = (text) => (text ? element("small", {}, text) : "");
  const series = model.levers.map((each, i) => slider("series", () => i, each.name, small(each.hint)));
  const groups = {
    "The economy": model.systems.length > 1 ? [...series, systemMenu()] : series,
    "One sector": ["demand", "inputs"].map(sectorSlider),
    Costs: [...model.costs.map((each, i) => slider("costs", () => i, each.name, "")), sectorSlider("tariff")],
  };
  for (const [title, levers] of Object.entries(groups)) {
    if (levers.length) byId("controls").append(element("fieldset", {}, element("legend", {}, title), ...levers));
  }
  for (const preset of [...model.presets, { name: "No shock", description: "", ...noShock() }]) {
    const button = element("button", { type: "button", title: preset.description, onclick: () => choose(preset) }, preset.name);
    const matches = () => Object.entries({ ...noShock(), ...preset }).every(([key, value]) => !(key in state) || `${value}` === `${state[key]}`);
    refreshers.push(() => button.setAttribute("aria-pressed", matches()));
    byId("presets").append(button);
  }
}

function choose({ system, series, demand, inputs }) {
  state = { ...noShock(), system, series: [...series], demand: [...demand], inputs: [...inputs] };
  for (const kind in SECTOR_SHOCKS) {
    if (state[kind].some(Boolean)) byId(`${kind}-sector`).selectedIndex = state[kind].findIndex(Boolean);
  }
  charted = "output";
  update();
}

function describeShocks() {
  const named = (kind, items, lead = "") =>
    items.flatMap((each, i) => (state[kind][i] ? [`${lead}${each.name} ${shockText(state[kind][i])}`] : []));
  const shocks = [
    ...named("series", model.levers),
    ...Object.entries(SECTOR_SHOCKS).flatMap(([kind, lead]) => named(kind, model.sectors, `${lead} `)),
    ...named("costs", model.costs),
  ];
  if (state.system) shocks.push(`Elasticities: ${model.systems[state.system].name}`);
  return shocks.length ? `${shocks.join(" · ")}.` : "No shock.";
}

function sectorRow({ sector, output, price, change }, reach) {
  const bar = element("i", { className: change < 0 ? "bar down" : "bar up" });
  const width = (50 * Math.abs(change)) / reach;
  Object.assign(bar.style, { left: `${change < 0 ? 50 - width : 50}%`, width: `${width}%` });
  const figure = (title, value) => {
    const cell = element("td", { className: "figure percent" }, value === null ? "–" : signed(value, 2));
    Object.assign(cell.dataset, { title, value });
    return cell;
  };
  const code = sector.code ? [element("code", {}, sector.code), " "] : [];
  return element("tr", {},
    element("th", { scope: "row", title: sector.name }, ...code, sector.name),
    element("td", { className: "chart" }, element("div", { className: "track" }, bar)),
    figure("Output", output), figure("Price", price));
}

function drawSectors(changes, prices) {
  let rows = model.sectors.map((sector, i) => {
    const row = { sector, output: changes ? (sector.output && (100 * changes[i]) / sector.output) : null, price: prices ? 100 * prices[i] : null };
    return { ...row, change: row[charted] ?? 0, size: Math.abs(charted === "price" ? prices?.[i] ?? 0 : changes?.[i] ?? 0) };
  });
  const cut = rows.length > model.mostRows;
  if (cut) rows = rows.sort((a, b) => b.size - a.size || b.sector.output - a.sector.output).slice(0, model.mostRows);
  // The axis grows in large steps only, so that a bar is seen to move with its slider.
  const most = largest(rows.map((row) => row.change));
  const reach = [1, 4, 10, 20, 40, 100].find((each) => each >= most) ?? 100 * Math.ceil(most / 100);
  const table = byId("responses");
  table.querySelector(".ticks").replaceChildren(...[-2, -1, 0, 1, 2].map((step) => {
    const tick = element("span", {}, `${(step * reach) / 2}`.replace("-", "−"));
    tick.style.left = `${50 + 25 * step}%`;
    return tick;
  }));
  table.tHead.rows[0].cells[0].textContent = cut ? `The ${rows.length} most affected${charted === "output" ? ", in money" : ""}` : "Sector";
  byId("measure").textContent = `Change in ${charted}, %`;
  table.tBodies[0].replaceChildren(...rows.map((row) => sectorRow(row, reach)));
}

function showPercent(id, value, otherwise) {
  byId(id).value = value === null ? otherwise : `${signed(value, 2)}%`;
  byId(id).dataset.value = value;
}

function update() {
  refreshers.forEach((refresh) => refresh());
  const { fault, gdp, output, doubts } = solveQuantities(model, state);
  const { prices, consumer } = solvePrices(model, state);
  // Neither model sees the other's shocks, so a zero there would pass for a finding.
  const shocked = (kinds) => kinds.some((kind) => state[kind].some(Boolean));
  const costs = shocked(PRICE_SHOCKS);
  const demand = shocked(["series", "demand", "inputs"]);
  const [noOutput, noPrices] = [costs && !demand, demand && !costs];
  showPercent("gdp", fault || noOutput ? null : (100 * gdp) / model.gdp, fault ? "no result" : "not modelled");
  showPercent("consumer", noPrices ? null : 100 * consumer, "not modelled");
  byId("gdp-amount").textContent = fault || noOutput ? "" : `${signed(gdp, model.gdp < 1e4 ? 2 : 0)} ${model.unit}`;
  byId("shocks").textContent = describeShocks();
  byId("alert").textContent = fault ?? (doubts.length ? `This rests on a doubtful response of ${doubts.join(", and of ")}.` : "");
  byId("alert").hidden = !byId("alert").textContent;
  drawSectors(noOutput ? null : output, noPrices ? null : prices);
}

buildControls();
byId("consumer-box").hidden = model.basket === null;
byId("panel").hidden = false;
choose(model.presets[0] ?? { ...noShock(), demand: outputs.map((_, i) => (i === LARGEST_SECTOR ? 0.1 : 0)) });

