// Renders the formulas, and searches the rows of search-data.js: [text, kind, section, address].
"use strict";

const MOST_RESULTS = 40;
const field = document.getElementById("search");
const results = document.getElementById("results");

for (const formula of document.querySelectorAll(".math")) {
  const displayMode = formula.parentElement.classList.contains("display");
  katex.render(formula.textContent, formula, { displayMode, throwOnError: false });
}

// Lower is better: the whole text, a name without its owner or backslash, a start, anywhere.
function rank(text, query) {
  const name = text.replace(/^\\|^\w+::/, "");
  if (text === query) return 0;
  if (name === query) return 1;
  if (text.startsWith(query) || name.startsWith(query)) return 2;
  return query.split(/\s+/).every((word) => text.includes(word)) ? 3 : Infinity;
}

function element(tag, text) {
  const made = document.createElement(tag);
  made.textContent = text;
  return made;
}

function resultItem([text, kind, section, address]) {
  const link = element("a", "");
  link.href = address;
  link.append(element("span", text), element("small", `${kind} · ${section}`));
  const item = element("li", "");
  item.append(link);
  return item;
}

function search() {
  const query = field.value.trim();
  const items = searchData
    .map((row) => ({ row, rank: rank(row[0].toLowerCase(), query.toLowerCase()) }))
    .filter((found) => found.rank < Infinity)
    .sort((a, b) => a.rank - b.rank || b.row[0].includes(query) - a.row[0].includes(query) ||
                    a.row[0].length - b.row[0].length)
    .slice(0, MOST_RESULTS)
    .map((found) => resultItem(found.row));
  results.replaceChildren(...(items.length ? items : [element("li", `Nothing has “${query}”.`)]));
  results.hidden = !query;
}

field.addEventListener("input", search);
field.addEventListener("focus", search);
field.form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (!results.hidden) results.querySelector("a")?.click();
});
document.addEventListener("click", (event) => {
  if (event.target !== field) results.hidden = true;
});
document.addEventListener("keydown", (event) => {
  const stops = [field, ...results.querySelectorAll("a")];
  const place = stops.indexOf(document.activeElement);
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.key === "Escape") results.hidden = true;
  else if (event.key === "/" && place < 0) field.focus();
  else if (step && place >= 0) stops[place + step]?.focus();
  else return;
  event.preventDefault();
});

const side = document.querySelector(".side");
side.scrollTop = (side.querySelector("[aria-current]")?.offsetTop ?? 0) - side.clientHeight / 2;
