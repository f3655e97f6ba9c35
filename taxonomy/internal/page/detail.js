// The right pane: the chosen class, or an overview while there is none.

const detail = document.getElementById("detail");
const overview = document.getElementById("overview");
const pageTitle = document.title;
const shortList = 100;

const counted = (n, one, many) => `${n.toLocaleString("en")} ${n === 1 ? one : many}`;

function classLink(cls) {
  const link = element("a", "", labelOf(cls));
  link.href = linkTo(cls);
  return link;
}

// Only a web address becomes a link: an IRI may as well start with "javascript:".
function iriLink(iri) {
  if (!/^https?:\/\//i.test(iri)) return element("span", "iri", iri);
  return Object.assign(element("a", "iri", iri), { href: iri, rel: "noreferrer" });
}

function edgeItem({ to, inferred }) {
  const state = to.unsatisfiable ? "unsatisfiable" : inferred ? "inferred" : "";
  const item = element("li", "", element("span", "mark " + state), classLink(to));
  if (inferred) item.append(" ", element("span", "tag", "inferred"));
  return item;
}

function edgeSection(title, edges) {
  if (edges.length === 0) return "";
  const items = element("ul", "", ...edges.slice(0, shortList).map(edgeItem));
  const section = element("section", "", element("h3", "", title), items);
  if (edges.length > shortList) {
    const more = element("button", "", `Show all ${edges.length.toLocaleString("en")}`);
    more.addEventListener("click", () => {
      for (const edge of edges.slice(shortList)) items.append(edgeItem(edge));
      items.children[shortList].querySelector("a").focus();
      more.remove();
    });
    section.append(more);
  }
  return section;
}

function breadcrumbs(cls) {
  const above = pathTo(cls).slice(0, -1);
  if (above.length === 0) return "";
  const shown = above.slice(-12).flatMap((ancestor) => [classLink(ancestor), " › "]);
  return element("p", "path", above.length > 12 ? "… › " : "", ...shown);
}

function showDetail(cls) {
  detail.hidden = !cls;
  overview.hidden = Boolean(cls);
  document.title = cls ? `${cls.label} · ${pageTitle}` : pageTitle;
  detail.parentElement.scrollTop = 0;
  if (!cls) return;
  const definition = Object.assign(element("p", "definition", cls.definition), { dir: "auto", lang: table.language });
  detail.replaceChildren(
    breadcrumbs(cls),
    element("h2", "", classLink(cls)),
    iriLink(cls.iri),
    cls.unsatisfiable ? element("p", "alert", "Unsatisfiable: the axioms leave this class no possible instance.") : "",
    cls.definition ? definition : "",
    cls.universal ? element("p", "", "Equivalent to owl:Thing: everything is an instance of this class.") : "",
    edgeSection("Equivalent to", cls.equivalents),
    edgeSection("Parents", cls.parents),
    edgeSection("Subclasses", cls.children),
  );
}

function describeOntology() {
  const edges = classes.flatMap((cls) => cls.parents);
  const inferred = edges.filter((edge) => edge.inferred).length;
  const facts = [counted(classes.length, "class", "classes"), counted(inferred, "inferred edge", "inferred edges")];
  if (unsatisfiable.length > 0) facts.push(counted(unsatisfiable.length, "unsatisfiable", "unsatisfiable"));
  document.getElementById("summary").textContent = facts.join(" · ");
  document.getElementById("incomplete").hidden = !table.incomplete;
  for (const [term, iri] of [["Ontology", table.iri], ["Version", table.versionIRI]]) {
    if (iri) document.getElementById("about").append(element("dt", "", term), element("dd", "", iriLink(iri)));
  }
  document.getElementById("findings").append(edgeSection("Unsatisfiable classes", unsatisfiable.map((to) => ({ to }))));
}

