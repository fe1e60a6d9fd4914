// The consistent method, as in models/bridge/. Tests hold the two to the same numbers.

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const plus = (a, b, times) => a.map((value, i) => value + times * b[i]);
const largest = (values) => Math.max(0, ...values.map(Math.abs));

/** Gaussian elimination: the solution, or null unless the determinant is positive. */
function solveLinear(matrix, right) {
  const rows = matrix.map((row, i) => [...row, right[i]]);
  let sign = 1;
  for (let i = 0; i < rows.length; i++) {
    let pivot = i;
    for (let k = i; k < rows.length; k++) if (Math.abs(rows[k][i]) > Math.abs(rows[pivot][i])) pivot = k;
    [rows[i], rows[pivot]] = [rows[pivot], rows[i]];
    sign *= Math.sign(rows[i][i]) * (pivot === i ? 1 : -1);
    for (let k = 0; k < rows.length; k++) {
      if (k !== i) rows[k] = plus(rows[k], rows[i], -rows[k][i] / rows[i][i]);
    }
  }
  return sign > 0 ? rows.map((row, i) => row[rows.length] / row[i]) : null;
}

/** Step 1 by Newton's method: each variable's change and each regressor's, or null if explosive. */
function fixedPoint({ levels, sums, bases, elasticities, explosive }, shocks) {
  let logs = levels.map(() => 0);
  for (let round = 0; round < 50 && !explosive; round++) {
    const changes = levels.map((level, i) => level * Math.expm1(logs[i]));
    const growth = sums.map((row, r) => 1 + dot(row, changes) / bases[r]);
    if (!growth.every((each) => each > 0)) return null;
    const moves = growth.map(Math.log);
    const gap = elasticities.map((row, i) => shocks[i] + dot(row, moves) - logs[i]);
    const pull = levels.map((level, j) =>
      sums.map((row, r) => (row[j] * (level + changes[j])) / (bases[r] * growth[r])));
    const jacobian = elasticities.map((row, i) => pull.map((column, j) => (i === j) - dot(row, column)));
    const step = solveLinear(jacobian, gap);
    if (!step) return null;
    if (largest(gap) < 1e-12) return { changes, moves };
    logs = plus(logs, step, 1 / Math.max(1, 4 * largest(step)));
  }
  return null;
}

/**
 * What the changes in inputs and final demand do by themselves, or null if no output could meet
 * them. New inputs change a column of A, so the rows of L follow by the Sherman-Morrison formula.
 */
function sectorShocks({ sectors, economy }, state) {
  let rows = sectors.map((sector) => sector.inverse);
  let content = economy.content;
  let demand = content.map(() => 0);
  let gdp = 0;
  // Cuts come first, so that no table on the way is less productive than the last.
  for (const s of [...sectors.keys()].sort((a, b) => state.inputs[a] - state.inputs[b])) {
    const sector = sectors[s], fraction = state.inputs[s], own = rows[s];
    demand[sector.position] += state.demand[s] * sector.demand;
    gdp += state.demand[s] * sector.taxes + fraction * sector.income * sector.output;
    if (!fraction) continue;
    const divisor = 1 - fraction * dot(own, sector.inputs);
    if (divisor <= 0) return null;
    const updated = (row) => plus(row, own, (fraction * dot(row, sector.inputs)) / divisor);
    rows = rows.map(updated);
    content = plus(updated(content), rows[s], fraction * sector.income);
    demand = plus(demand, sector.inputs, fraction * sector.output);
  }
  return { rows, content, demand, gdp: gdp + dot(content, demand) };
}

/** Step 2 with the reconciliation: the final demand whose GDP is exactly that of step 1. */
function reconciledDemand(economy, system, shocks, { changes, moves }, content) {
  let demand = content.map(() => 0);
  let gap = dot(system.signs, changes);
  system.uses.forEach((variable, u) => {
    demand = plus(demand, economy.home[u], changes[variable]);
    gap -= economy.taxes[u] * changes[variable];
  });
  const m = system.imports;
  if (m !== null) {
    const byRate = moves.map((move, r) => move * system.exchangeRates[r]);
    const switched = shocks[m] + dot(system.elasticities[m], byRate);
    demand = plus(demand, economy.competing, (system.levels[m] + changes[m]) * Math.expm1(-switched));
  }
  const moved = demand.map(Math.abs);
  const spread = economy.followsDemand && dot(moved, content) > 0 ? moved : economy.spread;
  return plus(demand, spread, (gap - dot(content, demand)) / dot(spread, content));
}

/** The changes in GDP and in each sector's output, in money, or the `fault` that prevents them. */
function solveQuantities(model, state) {
  const own = sectorShocks(model, state);
  if (!own) return { fault: "With these inputs the economy would use up more than it makes, so there is no result." };
  let { demand, gdp } = own, doubts = [];
  const system = model.systems[state.system];
  if (system && state.series.some(Boolean)) {
    const shocks = state.series.reduce((sum, size, i) => plus(sum, system.shocks[i], size), system.levels.map(() => 0));
    const macro = fixedPoint(system, shocks);
    if (!macro) return { fault: "The feedback is explosive: each round of spending brings a larger one, so the equations have no stable solution." };
    demand = plus(demand, reconciledDemand(model.economy, system, shocks, macro, own.content), 1);
    gdp += dot(system.signs, macro.changes);
    doubts = system.doubts.filter(([regressor]) => Math.abs(macro.moves[regressor]) > 1e-12).map(([, name]) => name);
  }
  return { gdp, output: own.rows.map((row) => dot(row, demand)), doubts };
}

/** The changes in prices, as fractions. A set price overrides its sector's costs. */
function solvePrices({ costs, basket, sectors }, state) {
  let prices = sectors.map(() => 0), consumer = 0;
  costs.forEach((cost, i) => {
    prices = plus(prices, cost.sectors, state.costs[i]);
    consumer += state.costs[i] * cost.consumer;
  });
  const set = state.tariff.findIndex(Boolean);
  if (set < 0) return { prices, consumer };
  // The extra cost that brings the sector's price to its target spreads along its row of L.
  const { inverse, position } = sectors[set];
  const extra = (state.tariff[set] - prices[set]) / inverse[position];
  return {
    prices: plus(prices, sectors.map((each) => inverse[each.position]), extra),
    consumer: consumer + (basket ? extra * dot(basket, inverse) : 0),
  };
}

