// Mouse, keyboard and address bar. The keys are those of the ARIA tree pattern.

const searchBox = document.getElementById("search");
const onlyInferred = document.getElementById("only-inferred");
const foundLine = document.getElementById("found");
let addressTimer;

function choose(row) {
  if (!row) return;
  setCurrent(row);
  showDetail(row.entity);
  // Browsers ration changes of address, and a held arrow key would use them up.
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => history.replaceState(null, "", row.entity ? linkTo(row.entity) : "#"), 100);
}

// Leaves the search, and shows entity, if there is one, at its place in the tree.
function backToTree(entity) {
  searchBox.value = "";
  onlyInferred.checked = false;
  foundLine.textContent = "";
  showTree();
  setCurrent(entity ? reveal(entity) : null);
}

function followAddress() {
  clearTimeout(addressTimer);
  const entity = linkedEntity(location.hash);
  const cameFromDetail = detail.parentElement.contains(document.activeElement);
  backToTree(entity);
  showDetail(entity);
  if (cameFromDetail && entity) detail.focus();
}

function filter() {
  if (!searchBox.value.trim() && !onlyInferred.checked) return backToTree(view.current?.entity);
  const found = search(searchBox.value).filter((entity) => !onlyInferred.checked || hasInferredEdge(entity));
  foundLine.textContent = found.length > 0 ? counted(found.length, "match", "matches") : "Nothing matches.";
  showResults(found);
}

// Enter on a search result finds it in the tree, and on a row of the tree folds or unfolds it.
function activate(row) {
  if (!row) return;
  if (view.isTree) return setOpen(row, canOpen(row) && !row.open);
  choose(row);
  backToTree(row.entity);
}

let typed = { text: "", at: 0 };

// Typing the start of a label moves to the next row that has it.
function typeAhead(letter, from, now) {
  typed = { text: (now - typed.at < 700 ? typed.text : "") + fold(letter), at: now };
  const start = typed.text.length > 1 ? Math.max(from, 0) : from + 1;
  const rows = view.rows.slice(start).concat(view.rows.slice(0, start));
  choose(rows.find((row) => row.entity && fold(row.entity.label).startsWith(typed.text)));
}

const hasModifier = (event) => event.ctrlKey || event.metaKey || event.altKey;

list.addEventListener("keydown", (event) => {
  if (hasModifier(event) || event.key === "/") return;
  const row = view.current;
  const at = view.rows.indexOf(row);
  const page = Math.floor(list.clientHeight / rowHeight) - 1;
  const moveTo = (index) => choose(view.rows[Math.max(0, Math.min(index, view.rows.length - 1))]);
  switch (event.key) {
    case "ArrowDown": moveTo(at + 1); break;
    case "ArrowUp":
      if (at === 0 && !view.isTree) searchBox.focus();
      else moveTo(at - 1);
      break;
    case "PageDown": moveTo(at + page); break;
    case "PageUp": moveTo(at - page); break;
    case "Home": moveTo(0); break;
    case "End": moveTo(view.rows.length); break;
    case "ArrowRight":
      if (!row || row.open) moveTo(at + 1);
      else if (canOpen(row)) setOpen(row, true);
      break;
    case "ArrowLeft":
      if (row?.open) setOpen(row, false);
      else choose(row?.parent);
      break;
    case "Enter": activate(row); break;
    default:
      if (event.key.length !== 1) return;
      typeAhead(event.key, at, event.timeStamp);
  }
  event.preventDefault();
});

list.addEventListener("click", (event) => {
  const row = view.rows[event.target.closest(".row")?.dataset.index];
  if (!row) return;
  const onArrow = event.target.matches(".fold") && canOpen(row);
  if (!onArrow) choose(row);
  if (onArrow || event.detail === 2) activate(row);
});

searchBox.addEventListener("focus", () => setTimeout(prepareSearch));
searchBox.addEventListener("input", filter);
onlyInferred.addEventListener("change", filter);
searchBox.addEventListener("keydown", (event) => {
  if (event.isComposing || (event.key !== "ArrowDown" && event.key !== "Enter")) return;
  event.preventDefault();
  if (view.rows.length === 0) return;
  list.focus();
  if (event.key === "Enter" && !view.isTree) activate(view.rows[0]);
  else choose(view.rows[0]);
});

document.addEventListener("keydown", (event) => {
  if (event.key === "/" && !hasModifier(event) && event.target !== searchBox) {
    event.preventDefault();
    searchBox.focus();
    searchBox.select();
  } else if (event.key === "Escape") {
    if (!view.isTree) backToTree(view.current?.entity);
    list.focus();
  }
});

// Unfolds level after level, for as long as the tree fits a screen or two.
function unfoldFirstLevels() {
  const screenful = 40;
  let level = roots.filter((row) => row.entity);
  for (let shown = roots.length; level.length > 0;) {
    const below = level.flatMap(childrenOf);
    shown += below.length;
    if (shown > screenful) break;
    for (const row of level) row.open = canOpen(row);
    level = below;
  }
  if (unsatisfiable.length > 0) roots[0].open = true;
}

describeOntology();
unfoldFirstLevels();
addEventListener("hashchange", followAddress);
followAddress();
