// The right pane: the chosen entity, or an overview while there is none.

const detail = document.getElementById("detail");
const overview = document.getElementById("overview");
const pageTitle = document.title;
const shortList = 100;

const counted = (n, one, many) => `${n.toLocaleString("en")} ${n === 1 ? one : many}`;

function entityLink(entity) {
  const link = element("a", "", labelOf(entity));
  link.href = linkTo(entity);
  return link;
}

// Only a web address becomes a link: an IRI may as well start with "javascript:".
function iriLink(iri) {
  if (!/^https?:\/\//i.test(iri)) return element("span", "iri", iri);
  return Object.assign(element("a", "iri", iri), { href: iri, rel: "noreferrer" });
}

function edgeItem({ to, inferred }) {
  const state = to.unsatisfiable ? "unsatisfiable" : inferred ? "inferred" : "";
  const item = element("li", "", element("span", "mark " + state), entityLink(to));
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

function breadcrumbs(entity) {
  const above = pathTo(entity).slice(0, -1);
  if (above.length === 0) return "";
  const shown = above.slice(-12).flatMap((ancestor) => [entityLink(ancestor), " › "]);
  return element("p", "path", above.length > 12 ? "… › " : "", ...shown);
}

function showDetail(entity) {
  detail.hidden = !entity;
  overview.hidden = Boolean(entity);
  document.title = entity ? `${entity.label} · ${pageTitle}` : pageTitle;
  detail.parentElement.scrollTop = 0;
  if (!entity) return;
  const definition = Object.assign(element("p", "definition", entity.definition), { dir: "auto", lang: table.language });
  detail.replaceChildren(
    breadcrumbs(entity),
    element("h2", "", entityLink(entity)),
    entity.kind === classKind ? "" : element("p", "path", entity.kind.name),
    iriLink(entity.iri),
    entity.unsatisfiable ? element("p", "alert", "Unsatisfiable: the axioms leave this class no possible instance.") : "",
    entity.definition ? definition : "",
    entity.universal ? element("p", "", "Equivalent to owl:Thing: everything is an instance of this class.") : "",
    edgeSection(entity.kind.equivalents, entity.equivalents),
    edgeSection(entity.kind.parents, entity.parents),
    edgeSection("Types", entity.types),
    edgeSection(entity.kind.children, entity.children),
    edgeSection("Instances", entity.instances),
  );
}

function describeOntology() {
  const classes = entities.filter((entity) => entity.kind === classKind);
  const edges = classes.flatMap((entity) => entity.parents);
  const inferred = edges.filter((edge) => edge.inferred).length;
  const facts = [counted(classes.length, "class", "classes"), counted(inferred, "inferred parent", "inferred parents")];
  if (unsatisfiable.length > 0) facts.push(counted(unsatisfiable.length, "unsatisfiable", "unsatisfiable"));
  document.getElementById("summary").textContent = facts.join(" · ");
  document.getElementById("incomplete").hidden = !table.incomplete;
  for (const [term, iri] of [["Ontology", table.iri], ["Version", table.versionIRI]]) {
    if (iri) document.getElementById("about").append(element("dt", "", term), element("dd", "", iriLink(iri)));
  }
  document.getElementById("findings").append(edgeSection("Unsatisfiable classes", edgesTo(unsatisfiable)));
}

