// The classes, read from the table that page.go writes, and the questions that the page asks about them.

const table = JSON.parse(document.getElementById("data").textContent);

const classes = (table.name ?? []).map((name, index) => ({
  index,
  name,
  iri: table.namespaces[table.namespace[index]] + name,
  label: table.label[index].trim() || name,
  definition: table.definition[index],
  unsatisfiable: false,
  universal: false,
  parents: [],
  equivalents: [],
  children: [],
}));
for (const index of table.unsatisfiable ?? []) classes[index].unsatisfiable = true;
for (const index of table.universal ?? []) classes[index].universal = true;
for (const cls of classes) {
  const unpack = (edge) => ({ to: classes[edge >> 1], inferred: (edge & 1) === 1 });
  cls.parents = table.parents[cls.index].map(unpack);
  cls.equivalents = table.equivalents[cls.index].map(unpack);
  for (const { to, inferred } of cls.parents) to.children.push({ to: cls, inferred });
}
const unsatisfiable = classes.filter((cls) => cls.unsatisfiable);

const members = (cls) => [cls, ...cls.equivalents.map((edge) => edge.to)];
const hasInferredEdge = (cls) => [...cls.parents, ...cls.equivalents].some((edge) => edge.inferred);

// Equivalent classes share one row of the tree, which goes by the first of them.
function leader(cls) {
  const first = cls.equivalents[0]?.to;
  return first && first.index < cls.index ? first : cls;
}

// The rows under a row. An edge between two groups is asserted if that between any two of their members is.
function branches(cls) {
  const inferredTo = new Map();
  for (const { to, inferred } of members(cls).flatMap((member) => member.children)) {
    inferredTo.set(leader(to), inferred && (inferredTo.get(leader(to)) ?? true));
  }
  return [...inferredTo].map(([to, inferred]) => ({ to, inferred })).sort((a, b) => a.to.index - b.to.index);
}

// One way down from a root to cls, along asserted edges where there are any.
function pathTo(cls) {
  const path = [cls];
  while (cls.parents.length > 0) {
    cls = (cls.parents.find((edge) => !edge.inferred) ?? cls.parents[0]).to;
    path.push(cls);
  }
  return path.reverse();
}

// A link names a class by the last part of its IRI, or by the whole IRI where that part is shared.
const byName = new Map();
for (const cls of classes) byName.set(cls.name, byName.has(cls.name) ? null : cls);

const linkTo = (cls) => "#" + encodeURIComponent(byName.get(cls.name) ? cls.name : cls.iri);

function linkedClass(hash) {
  try {
    const key = decodeURIComponent(hash.slice(1));
    return byName.get(key) ?? classes.find((cls) => cls.iri === key);
  } catch {
    return undefined; // broken percent-encoding
  }
}

// Search ignores case and accents, and reads GO:0008150 as GO_0008150.
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replace(/[_:]/g, " ");
let searchKeys;

// The classes that hold every word of the query, best first.
function search(query) {
  searchKeys ??= classes.map((cls) => ({ label: fold(cls.label), name: fold(cls.name), iri: fold(cls.iri) }));
  const phrase = fold(query).trim();
  const words = phrase.split(/\s+/);
  const [exact, start, inLabel, inIRI] = [[], [], [], []];
  // Nearly every IRI holds the name of the ontology, so a plain word is sought in whole IRIs only as a last resort.
  const part = /[/#]|^urn:/.test(query) ? "iri" : "name";
  searchKeys.forEach((key, index) => {
    if (key.label === phrase || key[part] === phrase) exact.push(classes[index]);
    else if (key.label.startsWith(phrase)) start.push(classes[index]);
    else if (words.every((word) => key.label.includes(word))) inLabel.push(classes[index]);
    else if (key[part].includes(phrase)) inIRI.push(classes[index]);
  });
  const found = exact.concat(start, inLabel, inIRI);
  return found.length > 0 ? found : classes.filter((cls) => searchKeys[cls.index].iri.includes(phrase));
}

