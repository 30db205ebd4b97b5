// Fills each table of the class `tree` from the JSON beside it. A node's rows are made when it opens.
"use strict";

const DEEPEST_INDENT = 24;

function add(parent, tag, text = "", className = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  element.className = className;
  return element;
}

function numberText(value) {
  if (typeof value !== "number") return value ?? "";
  return Number.isInteger(value) ? value.toLocaleString("en") : value.toPrecision(3);
}

function addGoals(cell, node) {
  if (!node.goals.length) return add(cell, "span", "closed", "proved");
  const details = add(cell, "details");
  add(add(details, "summary"), "code", node.goals[0]);
  const lists = [
    ["path, nearest first", node.path, node.depth],
    ["other goals", node.goals.slice(1), node.open_goals - 1],
  ];
  for (const [title, texts, count] of lists.filter((list) => list[2])) {
    add(details, "small", `${title}:`);
    for (const text of texts) add(add(details, "div"), "code", text);
    if (count > texts.length) add(add(details, "div"), "small", `and ${count - texts.length} more`);
  }
}

function showTree(table) {
  const nodes = JSON.parse(table.nextElementSibling.textContent);
  const byId = new Map(nodes.map((node) => [node.id, Object.assign(node, { below: [], level: 0 })]));
  const own = new Set();
  for (const node of nodes) {
    for (const [name, value] of Object.entries(node.numbers)) if (typeof value !== "boolean") own.add(name);
    if (node.parent === undefined) continue;
    byId.get(node.parent).below.push(node);
    node.level = byId.get(node.parent).level + 1;
  }
  const heading = add(table, "tr");
  for (const name of ["action", "goal"]) add(heading, "th", name);
  for (const name of ["prior", "value", ...own, "steps below", "actions tried"])
    add(heading, "th", name.replace("_", " ").replace("uct", "UCT"), "number");

  function makeRow(node) {
    const row = (node.row = document.createElement("tr"));
    row.className = node.proof ? "proof" : "";
    const action = add(row, "td", "", "action");
    action.style.paddingLeft = `${Math.min(node.level, DEEPEST_INDENT)}em`;
    node.button = add(action, "button", node.below.length ? "▸" : "");
    node.button.disabled = !node.below.length;
    node.button.setAttribute("aria-label", "open or close");
    node.button.onclick = () => (node.isOpen ? close(node) : open(node));
    if (node.level > DEEPEST_INDENT) add(action, "small", `${node.level} `);
    add(action, "span", node.action ?? "root");
    const marks = Object.keys(node.numbers).filter((name) => node.numbers[name] === true);
    if (node.proof) marks.push("proof");
    if (node.status === "dead") marks.push("dead end");
    for (const mark of marks) add(action, "span", mark, "mark");
    addGoals(add(row, "td", "", "goal"), node);
    const numbers = [node.prior, node.value, ...[...own].map((name) => node.numbers[name]), node.steps];
    for (const number of numbers) add(row, "td", numberText(number), "number");
    const tried = add(row, "td", `${node.children} of ${Math.max(node.actions, node.children)}`, "number");
    if (node.children > node.below.length) add(tried, "small", ` (${node.children - node.below.length} left out)`);
    return row;
  }

  function open(node) {
    node.below.sort((a, b) => b.steps - a.steps);
    node.row.after(...node.below.map(makeRow));
    node.isOpen = node.below.length > 0;
    if (node.isOpen) node.button.textContent = "▾";
  }

  function close(node) {
    for (const child of node.isOpen ? node.below : []) {
      close(child);
      child.row.remove();
    }
    if (node.isOpen) node.button.textContent = "▸";
    node.isOpen = false;
  }

  table.append(makeRow(nodes[0]));
  let node = nodes[0];
  while (node?.below.length) {  // along the proof, or else the busiest branch for a few steps
    open(node);
    node = node.below.find((child) => child.proof) ?? (node.level < 3 ? node.below[0] : null);
  }
}

document.querySelectorAll("table.tree").forEach(showTree);
