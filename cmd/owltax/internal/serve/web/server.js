// Questions to the server, and the names of the version that is shown.

const byId = (id) => document.getElementById(id);

// An error has the server's message, and the column of a mistake in the question if there is one.
async function get(path, parameters, signal) {
  const response = await fetch(`${path}?${new URLSearchParams(parameters)}`, { signal });
  const body = await response.json().catch(() => ({ error: response.statusText }));
  signal?.throwIfAborted();
  if (!response.ok) throw Object.assign(new Error(body.error), { column: body.column });
  return body;
}

// A slot for work of which only the latest is wanted. Each call stops the work before, also on the server.
function latest() {
  let controller;
  return () => {
    controller?.abort();
    return (controller = new AbortController()).signal;
  };
}

// Fills box with the parts that work resolves to, or with its error.
async function fill(box, signal, work) {
  box.setAttribute("aria-busy", true);
  const parts = await work().catch((error) => [element("p", "trouble", error.message)]);
  if (signal.aborted) return;
  box.removeAttribute("aria-busy");
  box.replaceChildren(...parts);
}

let glossary; // a promise; follow.js drops it with each version

function loadGlossary() {
  return glossary ??= get("/page/names").then((lists) => {
    const terms = lists.flatMap(({ iris, names }, kind) => iris.map((iri, i) => ({ iri, name: names[i], kind })));
    return { terms, byName: new Map(terms.map((term) => [term.name, term])) };
  }, (error) => {
    glossary = undefined;
    throw error;
  });
}

const quotedIRI = (iri) => `<${iri.replace(/[\\<> =]/g, (c) => "\\u" + c.charCodeAt(0).toString(16).padStart(4, "0"))}>`;

const owlThing = "http://www.w3.org/2002/07/owl#Thing";

// Links to what the server calls { iri, label }, if the tree has it.
function nameLink({ iri, label }) {
  const entity = viewer.find(iri);
  if (entity) return viewer.entityLink(entity);
  return element("bdi", "", label || (iri === owlThing ? "owl:Thing" : iri.match(/[^#/:]*$/)[0] || iri));
}

const joined = (parts, separator = ", ") => parts.flatMap((part, i) => (i > 0 ? [separator, part] : [part]));

// Lists the first items, and the others on request.
function longList(className, items, draw, first = 50) {
  const list = element("ul", className, ...items.slice(0, first).map((item) => element("li", "", ...draw(item))));
  if (items.length <= first) return list;
  const more = element("button", "", `Show all ${items.length.toLocaleString("en")}`);
  more.addEventListener("click", () => {
    for (const item of items.slice(first)) list.append(element("li", "", ...draw(item)));
    list.children[first].querySelector("a")?.focus();
    more.remove();
  });
  return element("div", "", list, more);
}

const { compare: alphabetically } = new Intl.Collator();

const nameList = (names) =>
  longList("names", names.toSorted((a, b) => alphabetically(a.label ?? a.iri, b.label ?? b.iri)), (name) => [nameLink(name)]);

// Shows the part of a line around a column, with a mark on the word there.
function excerpt(line, column) {
  const characters = [...line], at = Math.max(0, column - 1), margin = 80;
  const [, word, after] = characters.slice(at, at + margin).join("").match(/^('[^']*'|[^\s()]+|.?)(.*)$/su);
  const before = characters.slice(Math.max(0, at - margin), at).join("");
  return element("pre", "excerpt", before, column ? element("mark", "", word || " ") : word, after);
}

const doubt = (answer) => (answer.possiblyIncomplete ? element("span", "tag", "possibly incomplete") : "");

