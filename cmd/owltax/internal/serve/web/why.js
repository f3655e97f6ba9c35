// Explanations: axioms with their names as links, and their places.

const manchesterToken = /('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|<[^\s<>]{2,}>|[^\s(){}[\],"]+)/;

// The server prints each entity under a name that stands for it alone, so a word of the glossary is that entity.
function manchester(text, { byName }) {
  return element("span", "axiom", ...text.split(manchesterToken).map((token, i) => {
    if (i % 2 === 0) return token;
    const term = byName.get(token), entity = term && viewer.find(term.iri);
    if (entity) return Object.assign(element("a", "", element("bdi", "", token)), { href: viewer.linkTo(entity) });
    return element("bdi", !term && /^[A-Za-z]+:?$/.test(token) ? "keyword" : "", token);
  }));
}

function place({ file = "", line, column }) {
  const shown = element("span", "place", [file.match(/[^/\\]*$/)[0], line, column].filter(Boolean).join(":"));
  return Object.assign(shown, { title: file });
}

const citations = (axioms, names) => longList("citations", axioms, (cited) => [manchester(cited.axiom, names), place(cited)]);

function because({ explanations: [axioms] }, names) {
  if (axioms.length === 0) return [element("p", "lead", "That holds in any ontology: it needs no axiom.")];
  return [element("p", "lead", `Because of ${counted(axioms.length, "axiom", "axioms")}:`), citations(axioms, names)];
}

async function explanation(axiom, signal) {
  const [{ entailments }, names] = await Promise.all([get("/api/explain", { axiom }, signal), loadGlossary()]);
  return entailments.length > 0 ? because(entailments[0], names) : [element("p", "lead", "That no longer follows.")];
}

const openWhys = new Set(); // their axioms; they stay open through a save

// Adds a button to item, which shows below it why the axiom follows.
function addWhy(item, axiom, signal) {
  const button = element("button", "why", "why"), box = element("div", "reasons"), restart = latest();
  const show = (open) => {
    const own = AbortSignal.any([signal, restart()]);
    button.setAttribute("aria-expanded", open);
    box.hidden = !open;
    if (!open) return openWhys.delete(axiom);
    openWhys.add(axiom);
    fill(box, own, () => explanation(axiom, own));
  };
  button.addEventListener("click", () => show(box.hidden));
  show(openWhys.has(axiom));
  item.append(button, box);
  return item;
}

// The root causes of the unsatisfiable classes, or the axioms that contradict each other.
function faults({ verdict, entailments, derivedFromSeveral }, names) {
  if (verdict === "inconsistent") return because(entailments[0], names);
  const others = (classes, why) => (classes.length === 0 ? [] :
    [element("p", "lead", `${counted(classes.length, "more class is", "more classes are")} unsatisfiable ${why}:`), nameList(classes)]);
  return [
    ...entailments.map((cause) => element("section", "cause",
      element("h4", "", element("span", "mark unsatisfiable"), nameLink(cause.rootCause), element("span", "tag", "root cause")),
      ...because(cause, names), ...others(cause.derived ?? [], "only because of it"))),
    ...others(derivedFromSeveral, "because of several of these"),
  ];
}

