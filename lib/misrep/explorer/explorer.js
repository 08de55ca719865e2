// The explorer's controls, its sentence, and the link that records a view.
"use strict";

(function () {
  const { element: el, charts } = misrep;
  const data = window.misrepData;
  const root = document.getElementById("misrep-explorer");
  const STEPS = 200;
  const TREATMENTS = {
    presidential: "presidential vote",
    observed: "as counted",
    fixed: "75/25 to the winner",
  };
  const START = { election: "OH", year: "2024", uncontested: "presidential", shares: "", w: 0 };
  const view = { ...START };
  let election, rule, stops;

  const has = (object, key) => Object.hasOwn(object, key);
  const short = (w) => (w === Infinity ? "∞" : String(Number(w.toPrecision(4))));
  const counted = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;
  const options = (entries) => entries.map(([value, name]) => el("option", { value }, name));
  const named = (group) => options(Object.entries(group).map(([key, { name }]) => [key, name]));
  const control = (tag, name, attributes = {}) => el(tag, { id: `misrep-${name}`, ...attributes });
  const field = (label, input) => el("div", { class: "field" }, el("label", { for: input.id }, label), input);
  const alert = (name) => control("p", name, { class: "problem", role: "alert" });

  const ui = {
    election: control("select", "election"),
    year: control("select", "year"),
    uncontested: control("select", "uncontested"),
    shares: control("textarea", "shares", { rows: 2, "aria-describedby": "misrep-shares-problem" }),
    slider: control("input", "slider", { type: "range", min: 0, max: STEPS, step: 1 }),
    weight: control("input", "weight", { inputmode: "decimal", "aria-describedby": "misrep-weight-problem" }),
    sharesProblem: alert("shares-problem"),
    weightProblem: alert("weight-problem"),
    linkProblem: alert("link-problem"),
    sentence: control("p", "sentence", { "aria-live": "polite" }),
    charts: control("div", "charts"),
    changes: control("div", "changes"),
    link: control("input", "link", { readonly: "" }),
    copy: control("button", "copy", { type: "button" }),
  };

  function chosenElection() {
    if (data.own) return data.own;
    let shares, changed = {}, parties = ["party A", "party B"];
    if (has(data.states, view.election)) {
      const found = data.states[view.election].years[view.year];
      changed = found.imputed[view.uncontested];
      shares = found.shares.map((share, i) => changed[i] ?? share);
      parties = ["Republicans", "Democrats"];
    } else {
      shares = view.election === "own" ? misrep.parseShares(view.shares) : data.examples[view.election].shares;
    }
    return { shares, parties, names: shares.map((_, i) => i + 1), imputed: shares.map((_, i) => i in changed) };
  }

  // Every gap between switches gets the same length of slider, so 0.03 and 46 are both in reach.
  function sliderStops() {
    const finite = rule.switches.map(({ weight }) => weight).filter((w) => w > 0 && w < Infinity);
    const knots = [0, ...new Set(finite), 1.5 * (finite.at(-1) ?? 1)];
    const each = Math.max(2, Math.round(STEPS / (knots.length - 1)));
    const between = (low, k) =>
      Array.from({ length: each }, (_, step) => {
        const along = (step + 0.5) / each;
        const high = knots[k + 1];
        const w = low ? low * (high / low) ** along : high * along;
        const rounded = Number(w.toPrecision(4));
        return rounded > low && rounded < high ? rounded : w;
      });
    return [0, ...new Set(knots.slice(0, -1).flatMap(between)), Infinity];
  }

  function sentence() {
    const held = rule.seats(view.w);
    const [a, b] = election.parties;
    const goal = election.goal ?? "proportional";
    const moved = Math.abs(held - rule.fptp);
    const result = `${held} for ${a} and ${rule.n - held} for ${b}`;
    const at = `At weight ${short(view.w)}`;
    if (rule.fptp === rule.pr) return `${at} the seats are ${result}, which is already ${goal}, so no weight changes them.`;
    const left = Math.abs(rule.pr - held);
    const gainer = rule.fptp < rule.pr ? a : b;
    const next = rule.switches[moved]?.weight;
    const when = next === Infinity ? "no finite weight moves another" : `the next moves at ${short(next ?? 0)}`;
    const ending = left ? `${counted(left, "seat")} from ${goal}; ${when}` : `which is ${goal}`;
    if (!moved) return `${at} every district goes to its local winner: ${result}, ${ending}.`;
    return `${at}, ${counted(moved, "seat")} ${moved === 1 ? "has" : "have"} moved to ${gainer}, making ${result}, ${ending}.`;
  }

  function changesTable() {
    const moved = Math.abs(rule.seats(view.w) - rule.fptp);
    const row = (tag, cells, kind = "") => el("tr", { class: kind }, ...cells.map((cell) => el(tag, {}, String(cell))));
    const rows = rule.switches.map(({ district, weight }, k) => {
      const share = charts.percent(election.shares[district]) + (election.imputed[district] ? " (imputed)" : "");
      return row("td", [election.names[district], share, short(weight), k < moved ? "yes" : "no"], k < moved ? "moved" : "");
    });
    const head = el("thead", {}, row("th", ["district", "share", "moves at", "moved"]));
    const imputed = election.names.filter((_, i) => election.imputed[i]);
    return [
      el("p", { class: "heading" }, "Seats that change hands"),
      rows.length ? el("table", {}, head, el("tbody", {}, ...rows)) : el("p", {}, "None."),
      el("p", { class: "key" }, imputed.length ? `Imputed districts: ${imputed.join(", ")}.` : "No share is imputed."),
    ];
  }

  function drawCharts() {
    const width = Math.max(280, ui.charts.clientWidth);
    const half = width >= 600 ? (width - 16) / 2 : width;
    const [a, b] = election.parties;
    const titled = (title, ...parts) => el("div", {}, el("p", { class: "heading" }, title), ...parts);
    const key = el(
      "p", { class: "key" },
      el("span", { class: "a" }, "▲"), ` goes to ${a} `, el("span", { class: "b" }, "●"), ` goes to ${b}. `,
      "A ring marks a seat that has moved, and a hollow marker an imputed share.",
    );
    ui.charts.replaceChildren(
      titled(`Share of the vote for ${a}`, charts.districts(width, election, rule, view.w), key),
      el(
        "div", { class: half < width ? "pair" : "" },
        titled(`Seats for ${a}`, charts.seats(half, rule, view.w, election.goal ? "target" : "quota")),
        titled("The frontier: statewide gap, Agg", charts.frontier(half, rule, view.w)),
      ),
    );
  }

  function showWeight(typed = false) {
    const above = stops.findIndex((w) => w >= view.w);
    ui.slider.value = above;
    ui.slider.setAttribute("aria-valuetext", `weight ${short(view.w)}`);
    if (!typed) ui.weight.value = view.w === Infinity ? "inf" : view.w;
    ui.weightProblem.textContent = "";
    ui.sentence.textContent = sentence();
    drawCharts();
    ui.changes.replaceChildren(...changesTable());
    const extra = has(data.states ?? {}, view.election) ? ["year", "uncontested"] : view.election === "own" ? ["shares"] : [];
    const kept = (data.own ? [] : ["election", ...extra]).map((key) => [key, view[key]]);
    const query = new URLSearchParams([...kept, ["w", view.w === Infinity ? "inf" : view.w]]);
    ui.link.value = `${location.href.split("#")[0]}#${query}`;
    ui.copy.textContent = "Copy link";
  }

  function showElection() {
    if (!data.own) {
      const isState = has(data.states, view.election);
      if (isState) {
        const years = Object.keys(data.states[view.election].years).reverse();
        if (!years.includes(view.year)) view.year = years[0];
        ui.year.replaceChildren(...options(years.map((year) => [year, year])));
      }
      if (view.election === "own" && !view.shares && election) view.shares = election.shares.map(short).join(" ");
      for (const key of ["election", "year", "uncontested", "shares"]) if (ui[key].value !== view[key]) ui[key].value = view[key];
      ui.year.parentNode.hidden = ui.uncontested.parentNode.hidden = !isState;
      ui.shares.parentNode.hidden = view.election !== "own";
    }
    showResults();
  }

  function showResults() {
    let problem = "";
    try {
      election = chosenElection();
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      problem = error.message;
    }
    ui.sharesProblem.textContent = problem;
    ui.shares.setAttribute("aria-invalid", Boolean(problem));
    // Results for other shares than those in the box would mislead.
    ui.results.hidden = Boolean(problem);
    if (problem) return;
    rule = misrep.rule(election.shares, election);
    stops = sliderStops();
    ui.slider.max = stops.length - 1;
    root.classList.toggle("partisan", election.parties.join() === "Republicans,Democrats");
    showWeight();
  }

  function readLink() {
    const query = new URLSearchParams(location.hash.slice(1));
    if (election && !query.has("w") && !query.has("election")) return;
    Object.assign(view, START, { w: misrep.parseWeight(data.own?.weight ?? "0") });
    const valid = {
      w: (text) => misrep.parseWeight(text) !== null,
      ...(data.own ? {} : {
        election: (text) => text === "own" || has(data.states, text) || has(data.examples, text),
        year: (text) => has(data.states[view.election]?.years ?? {}, text),
        uncontested: (text) => has(TREATMENTS, text),
        shares: () => true,
      }),
    };
    const unknown = [];
    for (const [key, accepts] of Object.entries(valid)) {
      if (!query.has(key)) continue;
      if (accepts(query.get(key))) view[key] = key === "w" ? misrep.parseWeight(query.get(key)) : query.get(key);
      else unknown.push(key === "w" ? "weight" : key);
    }
    ui.linkProblem.textContent = unknown.length ? `The link's ${unknown.join(" and ")} was not recognised, so a default is shown.` : "";
    showElection();
  }

  function recordLink() {
    ui.linkProblem.textContent = "";
    if (!ui.results.hidden) history.replaceState(null, "", ui.link.value);
  }

  function layOut() {
    ui.results = el(
      "div", {},
      el(
        "div", { class: "weight" },
        field("Weight on proportionality", ui.slider),
        field("or type it", ui.weight),
      ),
      el("div", { class: "ends", "aria-hidden": true }, el("span", {}, "first-past-the-post"), el("span", {}, "proportional")),
      ui.weightProblem, ui.sentence, ui.charts, ui.changes,
      el("div", { class: "share" }, field("Link to this view", ui.link), ui.copy),
    );
    root.replaceChildren(ui.linkProblem, ui.results);
    if (data.own) return;
    ui.election.append(
      ...options([["own", "Your own shares"]]),
      el("optgroup", { label: "Examples" }, ...named(data.examples)),
      el("optgroup", { label: "U.S. House" }, ...named(data.states).sort((a, b) => a.text.localeCompare(b.text))),
    );
    ui.uncontested.append(...options(Object.entries(TREATMENTS)));
    root.prepend(
      el("div", { class: "choices" }, field("Election", ui.election), field("Year", ui.year), field("Uncontested seats", ui.uncontested)),
      field("Party A's share in each district, as fractions or percentages", ui.shares),
      ui.sharesProblem,
    );
  }

  function listen() {
    for (const key of ["election", "year", "uncontested"]) {
      ui[key].addEventListener("change", () => {
        view[key] = ui[key].value;
        showElection();
      });
    }
    ui.shares.addEventListener("input", () => {
      view.shares = ui.shares.value;
      showResults();
    });
    ui.slider.addEventListener("input", () => {
      view.w = stops[ui.slider.value];
      showWeight();
    });
    ui.weight.addEventListener("input", () => {
      const w = misrep.parseWeight(ui.weight.value);
      if (w === null) {
        ui.weightProblem.textContent = "Type a weight of 0 or more, or inf.";
      } else {
        view.w = w;
        showWeight(true);
      }
    });
    ui.copy.addEventListener("click", async () => {
      ui.link.select();
      try {
        await navigator.clipboard.writeText(ui.link.value);
        ui.copy.textContent = "Copied";
      } catch {
        ui.copy.textContent = "Selected: now copy";
      }
    });
    // Browsers limit how often the address may change, so it waits for the end of a drag.
    root.addEventListener("change", recordLink);
    // The book's theme turns the page on an arrow key, unless it is kept from hearing it.
    root.addEventListener("keydown", (event) => event.stopPropagation());
    addEventListener("hashchange", readLink);
    addEventListener("resize", () => ui.results.hidden || drawCharts());
  }

  layOut();
  listen();
  readLink();
})();
