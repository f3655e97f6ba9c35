// The entities, read from the table that page.go writes, and the questions that the page asks about them.

const table = JSON.parse(document.getElementById("data").textContent);

// Classes are the roots of the tree, and each other kind has a heading there.
const kinds = [
  { link: "", equivalents: "Equivalent to", parents: "Parents", children: "Subclasses" },
  { link: "object-property:", name: "object property", heading: "Object properties",
    equivalents: "Equivalent to", parents: "Superproperties", children: "Subproperties" },
  { link: "data-property:", name: "data property", heading: "Data properties",
    equivalents: "Equivalent to", parents: "Superproperties", children: "Subproperties" },
  { link: "individual:", name: "individual", heading: "Individuals", equivalents: "Same as" },
];
const [classKind, , , individualKind] = kinds;

const entities = (table.name ?? []).map((name, index) => ({
  index,
  kind: kinds[table.kind[index]],
  name,
  iri: table.namespaces[table.namespace[index]] + name,
  label: table.label[index].trim() || name,
  definition: table.definition[index],
  unsatisfiable: false,
  universal: false,
  parents: [],
  equivalents: [],
  children: [],
  types: [],
  instances: [],
}));
for (const index of table.unsatisfiable ?? []) entities[index].unsatisfiable = true;
for (const index of table.universal ?? []) entities[index].universal = true;
for (const entity of entities) {
  const unpack = (edge) => ({ to: entities[edge >> 1], inferred: (edge & 1) === 1 });
  const [up, down] = entity.kind === individualKind ? ["types", "instances"] : ["parents", "children"];
  entity[up] = table.parents[entity.index].map(unpack);
  entity.equivalents = table.equivalents[entity.index].map(unpack);
  for (const { to, inferred } of entity[up]) to[down].push({ to: entity, inferred });
}
const unsatisfiable = entities.filter((entity) => entity.unsatisfiable);

const members = (entity) => [entity, ...entity.equivalents.map((edge) => edge.to)];
const hasInferredEdge = (entity) =>
  [...entity.parents, ...entity.types, ...entity.equivalents].some((edge) => edge.inferred);

// Equivalent entities share one row of the tree, which goes by the first of them.
function leader(entity) {
  const first = entity.equivalents[0]?.to;
  return first && first.index < entity.index ? first : entity;
}

// The rows under a row. An edge between two groups is asserted if that between any two of their members is.
function branches(entity) {
  const inferredTo = new Map();
  for (const { to, inferred } of members(entity).flatMap((member) => member.children)) {
    inferredTo.set(leader(to), inferred && (inferredTo.get(leader(to)) ?? true));
  }
  return [...inferredTo].map(([to, inferred]) => ({ to, inferred })).sort((a, b) => a.to.index - b.to.index);
}

// One way down from a root to entity, along asserted edges where there are any.
function pathTo(entity) {
  const path = [entity];
  while (entity.parents.length > 0) {
    entity = (entity.parents.find((edge) => !edge.inferred) ?? entity.parents[0]).to;
    path.push(entity);
  }
  return path.reverse();
}

// A link names an entity by the last part of its IRI, or by the whole IRI where that part is shared.
const byName = new Map();
for (const entity of entities) {
  const key = entity.kind.link + entity.name;
  byName.set(key, byName.has(key) ? null : entity);
}

function linkTo({ kind, name, iri }) {
  return "#" + kind.link + encodeURIComponent(byName.get(kind.link + name) ? name : iri);
}

function linkedEntity(hash) {
  try {
    const key = decodeURIComponent(hash.slice(1));
    return byName.get(key) ?? entities.find((entity) => entity.kind.link + entity.iri === key);
  } catch {
    return undefined; // broken percent-encoding
  }
}

// Search ignores case and accents, and reads GO:0008150 as GO_0008150.
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replace(/[_:]/g, " ");
let searchKeys;

function prepareSearch() {
  searchKeys ??= entities.map(({ label, name, iri }) => ({ label: fold(label), name: fold(name), iri: fold(iri) }));
}

// The entities that hold every word of the query, best first.
function search(query) {
  prepareSearch();
  const phrase = fold(query).trim();
  const words = phrase.split(/\s+/);
  const [exact, start, inLabel, inIRI] = [[], [], [], []];
  // Nearly every IRI holds the name of the ontology, so a plain word is sought in whole IRIs only as a last resort.
  const part = /[/#]|^urn:/.test(query) ? "iri" : "name";
  searchKeys.forEach((key, index) => {
    if (key.label === phrase || key[part] === phrase) exact.push(entities[index]);
    else if (key.label.startsWith(phrase)) start.push(entities[index]);
    else if (words.every((word) => key.label.includes(word))) inLabel.push(entities[index]);
    else if (key[part].includes(phrase)) inIRI.push(entities[index]);
  });
  const found = exact.concat(start, inLabel, inIRI);
  return found.length > 0 ? found : entities.filter((entity) => searchKeys[entity.index].iri.includes(phrase));
}

