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

function labelOf(cls) {
  const label = element("bdi", "", cls.label);
  label.lang = table.language;
  return label;
}

// A row's cls is null for the heading of the unsatisfiable classes.
function makeRows(edges, parent) {
  const depth = parent ? parent.depth + 1 : 0;
  return edges.map(({ to, inferred }, place) => (
    { cls: to, inferred, parent, depth, place, siblings: edges.length, open: false, children: null }));
}

function childrenOf(row) {
  return row.children ??= makeRows(row.cls ? branches(row.cls) : unsatisfiable.map((to) => ({ to })), row);
}

const roots = makeRows([
  ...(unsatisfiable.length > 0 ? [null] : []),
  ...classes.filter((cls) => cls.parents.length === 0 && !cls.unsatisfiable && leader(cls) === cls),
].map((to) => ({ to })), null);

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

// Unfolds the tree down to cls, and returns its row.
function reveal(cls) {
  let row = null;
  for (const step of cls.unsatisfiable ? [null, cls] : pathTo(cls).map(leader)) {
    if (row) row.open = true;
    row = (row ? childrenOf(row) : roots).find((child) => child.cls === step);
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
  const { cls } = row;
  const state = !cls || cls.unsatisfiable ? "unsatisfiable" : row.inferred ? "inferred" : "";
  const drawn = element("div", "row " + state, element("span", "fold"), element("span", "mark " + state));
  drawn.append(cls ? labelOf(cls) : element("bdi", "", element("strong", "", "Unsatisfiable classes")));
  if (!view.isTree) {
    if (cls.name !== cls.label) drawn.append(element("small", "", cls.name));
  } else if (cls) {
    const others = cls.equivalents.slice(0, 3).map((edge) => labelOf(edge.to));
    if (cls.equivalents.length > others.length) others.push(`${cls.equivalents.length - others.length} more`);
    if (cls.universal) others.push("owl:Thing");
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

