// The left pane: the tree, or a flat list of search results. Only the rows in view are in the document.

const rowHeight = 28; // --row in page.css
const spareRows = 10;
const list = document.getElementById("list");
const rowsElement = document.getElementById("rows");

// Text goes into the page through append alone, which never reads it as markup.
function element(tag, className, ...content) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...content);
  return made;
}

function labelOf(entity) {
  const label = element("bdi", "", entity.label);
  label.lang = table.language;
  return label;
}

// A row shows an entity, or else is the heading of a section.
function makeRows(edges, parent) {
  const depth = parent ? parent.depth + 1 : 0;
  return edges.map(({ to, inferred, section }, place) => (
    { entity: to, section, inferred, parent, depth, place, siblings: edges.length, open: false, children: null }));
}

const edgesTo = (targets) => targets.map((to) => ({ to }));

function childrenOf(row) {
  return row.children ??= makeRows(row.entity ? branches(row.entity) : edgesTo(row.section.entities), row);
}

const topOf = (kind) => entities.filter((entity) =>
  entity.kind === kind && entity.parents.length === 0 && !entity.unsatisfiable && leader(entity) === entity);

const unsatisfiableSection = { heading: "Unsatisfiable classes", entities: unsatisfiable };
const roots = makeRows([
  { section: unsatisfiableSection },
  ...edgesTo(topOf(classKind)),
  ...kinds.slice(1).map((kind) => ({ section: { kind, heading: kind.heading, entities: topOf(kind) } })),
].filter(({ section }) => section?.entities.length !== 0), null);

const view = { rows: [], current: null, isTree: true };

function showTree() {
  view.rows = [];
  view.isTree = true;
  for (const todo = roots.slice().reverse(); todo.length > 0;) {
    const row = todo.pop();
    view.rows.push(row);
    if (row.open) for (const child of childrenOf(row).slice().reverse()) todo.push(child);
  }
  draw();
}

function showResults(found) {
  view.rows = makeRows(found.map((to) => ({ to, inferred: hasInferredEdge(to) })), null);
  view.isTree = false;
  view.current = null;
  list.scrollTo(0, 0);
  draw();
}

const canOpen = (row) => view.isTree && childrenOf(row).length > 0;

function setOpen(row, open) {
  row.open = open;
  showTree();
}

// Unfolds the tree down to entity, and returns its row.
function reveal(entity) {
  let row = entity.unsatisfiable ? roots[0] : roots.find((root) => root.section?.kind === entity.kind);
  for (const step of pathTo(entity).map(leader)) {
    if (row) row.open = true;
    row = (row ? childrenOf(row) : roots).find((child) => child.entity === step);
  }
  showTree();
  return row;
}

function setCurrent(row) {
  view.current = row;
  const top = view.rows.indexOf(row) * rowHeight;
  const [highest, lowest] = [top + rowHeight - list.clientHeight, top];
  const nearest = Math.min(Math.max(list.scrollTop, highest), lowest);
  // A step scrolls as little as it can, and a jump puts the row in the middle.
  if (row) list.scrollTop = Math.abs(nearest - list.scrollTop) > 2 * rowHeight ? (highest + lowest) / 2 : nearest;
  draw();
}

function draw() {
  rowsElement.style.height = view.rows.length * rowHeight + "px";
  const top = Math.min(list.scrollTop, Math.max(0, view.rows.length * rowHeight - list.clientHeight));
  const first = Math.max(0, Math.floor(top / rowHeight) - spareRows);
  const last = Math.ceil((top + list.clientHeight) / rowHeight) + spareRows;
  rowsElement.style.paddingTop = first * rowHeight + "px";
  list.removeAttribute("aria-activedescendant");
  rowsElement.replaceChildren(...view.rows.slice(first, last).map((row, i) => drawRow(row, first + i)));
}

function drawRow(row, index) {
  const { entity, section } = row;
  const state = section === unsatisfiableSection || entity?.unsatisfiable ? "unsatisfiable" : row.inferred ? "inferred" : "";
  const drawn = element("div", "row " + state, element("span", "fold"));
  if (entity) drawn.append(element("span", "mark " + state), labelOf(entity));
  else drawn.append(element("bdi", "", element("strong", "", section.heading)));
  if (!view.isTree) {
    if (entity.name !== entity.label) drawn.append(element("small", "", entity.name));
    if (entity.kind !== classKind) drawn.append(element("small", "", entity.kind.name));
  } else if (entity) {
    const others = entity.equivalents.slice(0, 3).map((edge) => labelOf(edge.to));
    if (entity.equivalents.length > others.length) others.push(`${entity.equivalents.length - others.length} more`);
    if (entity.universal) others.push("owl:Thing");
    for (const other of others) drawn.append(element("span", "equals", "≡"), other);
  }
  if (canOpen(row)) {
    drawn.append(element("small", "", childrenOf(row).length.toLocaleString("en")));
    drawn.setAttribute("aria-expanded", row.open);
  }
  drawn.id = "row:" + index;
  drawn.dataset.index = index;
  drawn.style.setProperty("--depth", row.depth);
  drawn.setAttribute("role", "treeitem");
  drawn.setAttribute("aria-level", row.depth + 1);
  drawn.setAttribute("aria-posinset", row.place + 1);
  drawn.setAttribute("aria-setsize", row.siblings);
  drawn.setAttribute("aria-selected", row === view.current);
  if (state) drawn.setAttribute("aria-description", state);
  if (row === view.current) list.setAttribute("aria-activedescendant", drawn.id);
  return drawn;
}

list.addEventListener("scroll", draw);
new ResizeObserver(draw).observe(list);

