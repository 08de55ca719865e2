// The explorer's three charts, drawn as SVG at the width that they are shown.
"use strict";

// Makes an element. Children that are strings become text, never markup.
misrep.element = function (tag, attributes = {}, ...children) {
  const drawn = ["svg", "g", "line", "path", "circle", "text", "title"].includes(tag);
  const node = drawn
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
};

misrep.charts = (function () {
  const el = misrep.element;
  const percent = (share, digits = 1) => `${(100 * share).toFixed(digits)}%`;

  function ticks([low, high], most, least = 0) {
    const rough = Math.max((high - low) / most, least);
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough - 1e-12);
    const first = Math.ceil(low / step - 1e-9);
    const count = Math.floor(high / step + 1e-9) - first + 1;
    return Array.from({ length: count }, (_, k) => Number(((first + k) * step).toPrecision(10)));
  }

  function padded(values, least) {
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const room = Math.max(0.12 * (high - low), least);
    return [low - room, high + room];
  }

  function frame(width, height, xRange, yRange, label) {
    const box = { left: 46, right: width - 12, top: 10, bottom: height - 42 };
    const scale = ([low, high], from, to) => (value) => from + ((value - low) / (high - low)) * (to - from);
    const svg = el("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label });
    const [x, y] = [scale(xRange, box.left, box.right), scale(yRange, box.bottom, box.top)];
    const line = (kind, x1, y1, x2, y2) => svg.append(el("line", { class: kind, x1, y1, x2, y2 }));
    const text = (words, at, up, anchor = "middle", kind = "") =>
      svg.append(el("text", { x: at, y: up, "text-anchor": anchor, class: kind }, words));
    function axes(xTitle, xTicks, yTicks, format = String) {
      for (const value of yTicks) {
        line("grid", box.left, y(value), box.right, y(value));
        text(format(value), box.left - 6, y(value) + 4, "end");
      }
      for (const value of xTicks) text(String(value), x(value), box.bottom + 16);
      line("axis", box.left, box.bottom, box.right, box.bottom);
      text(xTitle, (box.left + box.right) / 2, height - 6);
    }
    return { svg, box, x, y, line, text, axes };
  }

  function marker(isA, x, y, r, hollow) {
    const shape = isA
      ? el("path", { d: `M${x} ${y - 1.2 * r}L${x + 1.1 * r} ${y + 0.8 * r}H${x - 1.1 * r}Z` })
      : el("circle", { cx: x, cy: y, r });
    shape.setAttribute("class", `${isA ? "a" : "b"}${hollow ? " imputed" : ""}`);
    return shape;
  }

  function districts(width, election, rule, w) {
    const [won, before] = [rule.allocate(w), rule.allocate(0)];
    const level = rule.fptp > rule.pr ? 1 - rule.cutoff(w) : rule.cutoff(w);
    const range = padded([...rule.ranked, 0.5], 0.03);
    const label = `Districts ranked by share, against a cutoff line at ${percent(level)}`;
    const chart = frame(width, 250, [0.4, rule.n + 0.6], range, label);
    const { box, x, y } = chart;
    const levels = ticks(range, 6, 0.01).filter((share) => share >= 0 && share <= 1);
    chart.axes("districts, strongest first", ticks([1, rule.n], 7, 1), levels, (v) => percent(v, 0));
    chart.line("half", box.left, y(0.5), box.right, y(0.5));
    chart.line("cutoff", box.left, y(level), box.right, y(level));
    const r = Math.max(2, Math.min(7, (0.42 * (box.right - box.left)) / rule.n));
    rule.order.forEach((i, rank) => {
      const [at, up] = [x(rank + 1), y(election.shares[i])];
      const about = `District ${election.names[i]}: ${percent(election.shares[i])}`;
      const group = el("g", {}, el("title", {}, about + (election.imputed[i] ? ", imputed" : "")));
      group.append(marker(won[i], at, up, r, election.imputed[i]));
      if (won[i] !== before[i]) group.append(el("circle", { class: "ring", cx: at, cy: up, r: r + 4 }));
      chart.svg.append(group);
    });
    // The label goes to the side where the districts are furthest from the line.
    const onRight = level - rule.ranked.at(-1) >= 0;
    const [at, anchor] = onRight ? [box.right, "end"] : [box.left + 4, "start"];
    chart.text(`cutoff ${percent(level)}`, at, y(level) + (onRight ? -7 : 16), anchor, "strong");
    return chart.svg;
  }

  function seats(width, rule, w, aimName) {
    const held = rule.seats(w);
    const label = `${held} seats, against a ${aimName} of ${rule.aim.toFixed(2)}`;
    const [low, high] = [Math.min(rule.fptp, rule.pr) - 1, Math.max(rule.fptp, rule.pr) + 1];
    const range = [Math.max(0, low) - 0.3, Math.min(rule.n, high) + 0.3];
    const chart = frame(width, 120, range, [0, 1], label);
    const { box, x } = chart;
    chart.axes("seats", ticks(range, 8, 1), []);
    chart.line("path", x(rule.fptp), box.bottom - 14, x(held), box.bottom - 14);
    chart.line("cutoff", x(rule.aim), 26, x(rule.aim), box.bottom);
    chart.text(`${aimName} ${rule.aim.toFixed(2)}`, Math.min(x(rule.aim), width - 45), 20, "middle", "strong");
    chart.svg.append(el("circle", { class: "corner", cx: x(rule.fptp), cy: box.bottom - 14, r: 4 }));
    chart.text("FPTP", x(rule.fptp) + (rule.fptp < rule.aim ? -3 : 3), box.bottom - 28, rule.fptp < rule.aim ? "end" : "start");
    chart.svg.append(el("circle", { class: "now", cx: x(held), cy: box.bottom - 14, r: 8 }));
    return chart.svg;
  }

  function frontier(width, rule, w) {
    const direction = Math.sign(rule.pr - rule.fptp);
    const totals = [rule.fptp, ...rule.switches.map((_, k) => rule.fptp + direction * (k + 1))];
    const xRange = padded(totals.map(rule.dist), 0.02);
    const yRange = [0, padded(totals.map(rule.agg), 0.3)[1]];
    const held = rule.seats(w);
    const label = `Frontier. Dist is now ${rule.dist(held).toFixed(3)} and Agg ${rule.agg(held).toFixed(3)}`;
    const chart = frame(width, 190, xRange, yRange, label);
    const point = (total) => ({ cx: chart.x(rule.dist(total)), cy: chart.y(rule.agg(total)) });
    chart.axes("voters who lose locally, Dist", ticks(xRange, 5), ticks(yRange, 4));
    const d = totals.map(point).map(({ cx, cy }, k) => `${k ? "L" : "M"}${cx} ${cy}`).join("");
    chart.svg.append(el("path", { class: "path", d }));
    for (const total of totals) chart.svg.append(el("circle", { class: "corner", ...point(total), r: 4 }));
    chart.svg.append(el("circle", { class: "now", ...point(held), r: 8 }));
    return chart.svg;
  }

  return { districts, seats, frontier, percent };
})();
