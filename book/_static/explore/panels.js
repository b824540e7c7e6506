// The three panels of book/explore.md. They compute nothing: each position of a control looks up
// VALUES, which notebooks/explore/values.py wrote when the book was built. The controls have
// autocomplete="off", or after Back the browser would restore them without telling the plots.

const HEADROOM = 1.5; // the top of a plot of counts, over the log's total

const byId = (id) => document.getElementById(id);

function number(value, decimals = 0) {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value.toLocaleString("en", digits).replace("-", "−");
}

function time(value, log) {
  return `${value.toLocaleString("en", { maximumSignificantDigits: 4 })} ${log.unit}`;
}

// A slider that steps through a list, and says which entry it is at.
class Slider {
  constructor(id, entries, first, describe = String) {
    this.input = byId(id);
    this.caption = byId(`${id}-shown`);
    this.describe = describe;
    this.offer(entries, entries.indexOf(first));
  }

  offer(entries, index) {
    this.entries = entries;
    this.input.max = entries.length - 1;
    this.input.value = index;
  }

  get index() {
    return this.input.valueAsNumber;
  }

  read() {
    const entry = this.entries[this.index];
    this.caption.textContent = this.describe(entry);
    this.input.setAttribute("aria-valuetext", this.describe(entry));
    return entry;
  }
}

function logMenu(id, names, first) {
  const menu = byId(id);
  for (const name of names) {
    const log = VALUES.logs[name];
    const kind = log.counted ? "failures, grouped" : "failures";
    menu.add(new Option(`${log.label} (${number(log.failures)} ${kind})`, name));
  }
  menu.value = first;
  return menu;
}

function indexOfLargest(values) {
  return values.indexOf(Math.max(...values));
}

// After Back, put the controls where they were. A menu comes first, since it sets its slider's range.
function keepSettings(panel) {
  const controls = panel.querySelectorAll("select, input");
  const isBack = performance.getEntriesByType("navigation")[0]?.type === "back_forward";
  for (const control of isBack ? controls : []) {
    control.value = sessionStorage.getItem(control.id) ?? control.value;
    control.dispatchEvent(new Event("input"));
  }
  addEventListener("pagehide", () => {
    for (const control of controls) sessionStorage.setItem(control.id, control.value);
  });
}

// Replace a panel's still picture by its controls, and draw again whenever one of them moves.
async function start(id, charts, draw) {
  const panel = byId(id);
  panel.querySelector(".live").hidden = false;
  panel.classList.add("is-live");
  keepSettings(panel);
  panel.addEventListener("input", draw);
  draw();
  await Promise.all(charts.map((chart) => chart.show()));
  panel.dataset.drawn = "";
}

function forecastPanel() {
  const menu = logMenu("forecast-log", Object.keys(VALUES.forecasts), "sys1");
  const chosenLog = () => VALUES.logs[menu.value];
  const fans = VALUES.forecasts[menu.value];
  const middle = fans[Math.floor(fans.length / 2)];
  const day = new Slider("forecast-day", fans, middle, (fan) => time(fan.day, chosenLog()));
  const chart = new Chart(byId("forecast-chart"), "Cumulative failures")
    .band("wide")
    .band("narrow")
    .line("median", "model", "dotted")
    .line("day", "ink", "dashed", 1)
    .line("later", "later")
    .line("seen", "ink")
    .dot("handle", "ink");

  function verdict(log, fan) {
    const [low, , median, , high] = fan.quantiles.map((row) => row.at(-1) - fan.seen);
    const came = log.failures - fan.seen;
    let place = "inside";
    if (came < low) place = "below";
    if (came > high) place = "above";
    return (
      `After ${time(fan.day, log)} and ${number(fan.seen)} failures, the forecast for the rest of ` +
      `the time is ${number(median)} more (90% prediction interval: ${number(low)} to ${number(high)}). ` +
      `The data had ${number(came)} more, which is ${place} that interval.`
    );
  }

  function draw() {
    const log = chosenLog();
    const fan = day.read();
    const [lowest, low, median, high, highest] = fan.quantiles;
    const top = HEADROOM * log.failures;
    const cut = log.times.findLastIndex((each) => each <= fan.day) + 1;
    chart.frame(`Time (${log.unit})`, [0, log.end], [0, top]);
    chart.set("wide", { x: fan.times, y1: lowest, y2: highest });
    chart.set("narrow", { x: fan.times, y1: low, y2: high });
    chart.set("median", { x: fan.times, y: median });
    chart.set("day", { x: [fan.day, fan.day], y: [0, top] });
    chart.set("handle", { x: [fan.day], y: [fan.seen] });
    chart.set("seen", {
      x: [...log.times.slice(0, cut), fan.day],
      y: [...log.counts.slice(0, cut), fan.seen],
    });
    chart.set("later", {
      x: [fan.day, ...log.times.slice(cut)],
      y: [fan.seen, ...log.counts.slice(cut)],
    });
    byId("forecast-says").textContent = verdict(log, fan);
  }

  menu.addEventListener("input", () => day.offer(VALUES.forecasts[menu.value], day.index));
  chart.onDrag((x) => {
    day.input.value = indexOfLargest(day.entries.map((fan) => -Math.abs(fan.day - x)));
    draw();
  });
  return start("forecast-panel", [chart], draw);
}

function birthPanel() {
  const DEPTH = 40; // how far below the best the plot of the likelihood goes
  const { betas, mus, stretches, positions, logs } = VALUES.birth;
  const menu = logMenu("birth-log", Object.keys(logs), "ss1a");
  const beta = new Slider("birth-beta", betas, 0.5);
  const mu = new Slider("birth-mu", mus, 25);
  const chart = new Chart(byId("birth-chart"), "Cumulative failures")
    .band("band")
    .line("middle", "model", "dotted")
    .line("observed", "ink");
  const profile = new Chart(byId("birth-profile"), "Log-likelihood − best")
    .line("constant", "ink", "dashed", 1)
    .line("likelihood", "model")
    .dot("here", "later");
  const scoreOf = (position) => position.likelihood[menu.value];
  const allScores = () => positions.flat().map(scoreOf);

  function verdict(score, best, constant) {
    const fromBest = score === best ? "the best" : `${number(best - score, 1)} below the best`;
    const side = score < constant ? "below" : "above";
    return (
      `The log-likelihood is ${number(score, 1)}. That is ${fromBest} that these sliders reach, ` +
      `and ${number(Math.abs(score - constant), 1)} ${side} that of a homogeneous Poisson process.`
    );
  }

  function draw() {
    beta.read();
    const chosenMu = mu.read();
    const log = VALUES.logs[menu.value];
    const { start: second, constant } = logs[menu.value];
    const position = positions[beta.index][mu.index];
    const [low, median, high] = position.band;
    const times = stretches.map((stretch) => stretch * second);
    chart.frame(`Time (${log.unit})`, [0, log.end], [0, HEADROOM * log.failures]);
    chart.set("band", { x: times, y1: low, y2: high });
    chart.set("middle", { x: times, y: median });
    chart.set("observed", { x: log.times, y: log.counts });

    const score = scoreOf(position);
    const best = Math.max(...allScores());
    const bottom = Math.min(-DEPTH, 1.1 * (score - best));
    const across = [0, mus.at(-1) + 1];
    profile.frame("μ, at this β", across, [bottom, Math.max(constant - best, 0) - 0.08 * bottom]);
    profile.set("likelihood", { x: mus, y: positions[beta.index].map((p) => scoreOf(p) - best) });
    profile.set("constant", { x: across, y: [constant - best, constant - best] });
    profile.set("here", { x: [chosenMu], y: [score - best] });
    byId("birth-says").textContent = verdict(score, best, constant);
  }

  byId("birth-best").addEventListener("click", () => {
    const best = indexOfLargest(allScores());
    beta.input.value = Math.floor(best / mus.length);
    mu.input.value = best % mus.length;
    draw();
  });
  return start("birth-panel", [chart, profile], draw);
}

function repairPanel() {
  const { speeds, finding, completions } = VALUES.repair;
  const counts = completions[0].map((_, index) => index + 1);
  const faults = new Slider("repair-faults", counts, 10);
  const speed = new Slider("repair-speed", speeds, 2, (factor) => `${factor} × the paper's`);
  const chart = new Chart(byId("repair-chart"), "Density")
    .band("area")
    .line("paper", "later", "dashed")
    .line("chosen", "model")
    .line("safe", "ink", "dashed", 1);

  function verdict(count, chosen, paper) {
    const work = count === 1 ? "One fault is" : `${count} faults are`;
    return (
      `${work} corrected after ${number(chosen.mean, 1)} time units on average, and within ` +
      `${number(chosen.safe, 1)} with 95% probability. The paper's fixer needs ` +
      `${number(paper.mean, 1)} on average, and detection alone takes ${number(count * finding, 1)}.`
    );
  }

  function draw() {
    speed.read();
    const count = faults.read();
    const chosen = completions[speed.index][faults.index];
    const paper = completions[speeds.indexOf(1)][faults.index];
    const right = Math.max(...chosen.times, ...paper.times);
    const top = 1.1 * Math.max(...chosen.density, ...paper.density);
    chart.frame("Completion time (arbitrary units)", [0, right], [0, top]);
    chart.set("area", { x: chosen.times, y1: chosen.times.map(() => 0), y2: chosen.density });
    chart.set("chosen", { x: chosen.times, y: chosen.density });
    chart.set("paper", { x: paper.times, y: paper.density });
    chart.set("safe", { x: [chosen.safe, chosen.safe], y: [0, top] });
    byId("repair-says").textContent = verdict(count, chosen, paper);
  }

  return start("repair-panel", [chart], draw);
}

forecastPanel();
birthPanel();
repairPanel();
