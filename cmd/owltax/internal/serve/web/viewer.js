// The viewer is the script of the page that classify writes, with whys added. It shows one table,
// so each version gets a new viewer, which takes over the reader's place from the one before.

const nextViewer = latest(), nextDetail = latest();
const blankNav = document.querySelector("nav").cloneNode(true);

function startViewer(tableText) {
  const lifetime = nextViewer();
  document.querySelector("nav").replaceWith(blankNav.cloneNode(true)); // and with it go the listeners of the last viewer
  for (const id of ["about", "findings"]) byId(id).replaceChildren();
  byId("data").textContent = tableText;
  // Its other listeners are on the window and the document, and must end with it too.
  const addEventListener = (type, listener) => window.addEventListener(type, listener, { signal: lifetime });
  document.addEventListener = addEventListener;
  // Its functions are hoisted, so they can be replaced before it starts. Going to the address is left to resume.
  const plain = { edgeItem, showDetail, choose, followAddress };
  let started = false, shown, detailWork;
  followAddress = () => started && plain.followAddress();
  // {{viewer}}
  started = true;
  delete document.addEventListener;
  byId("data").textContent = "";

  function axiomOf(edge) {
    const own = quotedIRI(shown.iri), other = quotedIRI(edge.to.iri);
    if (shown.kind === individualKind) return `${own} ${edge.to.kind === classKind ? "Type" : "SameAs"} ${other}`;
    if (edge.to.kind === individualKind) return `${other} Type ${own}`;
    if (shown.parents.includes(edge)) return `${own} SubClassOf ${other}`;
    return shown.equivalents.includes(edge) ? `${own} EquivalentTo ${other}` : `${other} SubClassOf ${own}`;
  }

  edgeItem = (edge) => (edge.inferred ? addWhy(plain.edgeItem(edge), axiomOf(edge), detailWork) : plain.edgeItem(edge));

  showDetail = (entity) => {
    const signal = detailWork = AbortSignal.any([lifetime, nextDetail()]);
    detail.style.minHeight = "";
    plain.showDetail(shown = entity);
    if (entity?.kind !== classKind) return;
    const own = quotedIRI(entity.iri), stated = element("section", "stated");
    if (entity.unsatisfiable || entity.universal) {
      const axiom = entity.universal ? `owl:Thing SubClassOf ${own}` : `${own} SubClassOf owl:Nothing`;
      addWhy(detail.querySelector(entity.universal ? "p:last-of-type" : ".alert"), axiom, signal);
    }
    detail.insertBefore(stated, detail.querySelector("section"));
    fill(stated, signal, async () => {
      const [axioms, names] = await Promise.all([get("/page/stated", { iri: entity.iri }, signal), loadGlossary()]);
      return axioms.length > 0 ? [element("h3", "", "Stated"), citations(axioms, names)] : [];
    });
  };

  // A click or Enter is a step for the back button. A move with the arrow keys is not.
  choose = (row) => {
    plain.choose(row);
    if (!row?.entity || (window.event?.type !== "click" && window.event?.key !== "Enter")) return;
    clearTimeout(addressTimer);
    if (linkTo(row.entity) !== location.hash) history.pushState(null, "", linkTo(row.entity));
  };

  // In the tree, each root cause comes before the classes that it drags along.
  function orderByCause({ entailments }) {
    const inOrder = entailments.flatMap((cause) => [cause.rootCause, ...cause.derived ?? []]);
    const ranks = new Map(inOrder.map((name, rank) => [name?.iri, rank]));
    const rank = (row) => ranks.get(row.entity.iri) ?? ranks.size;
    childrenOf(roots[0]).sort((a, b) => rank(a) - rank(b)).forEach((row, place) => { row.place = place; });
    if (view.isTree) showTree();
  }

  if (unsatisfiable.length > 0) {
    const causes = element("div", "causes");
    byId("findings").replaceChildren(element("h3", "", "Unsatisfiable classes"), causes);
    fill(causes, lifetime, async () => {
      const [found, names] = await Promise.all([get("/api/explain", {}, lifetime), loadGlossary()]);
      orderByCause(found);
      return faults(found, names);
    });
  }

  // A row is known across versions by the IRIs on the way to it.
  const keyOf = (row) => (row ? row.key ??= `${keyOf(row.parent)} ${row.entity?.iri ?? row.section.heading}` : "");
  const focusable = [list, searchBox, onlyInferred, detail];

  function leave() {
    if (entities.length === 0) return undefined;
    clearTimeout(addressTimer);
    const open = new Set();
    const note = (rows) => { for (const row of rows) if (row.open) { open.add(keyOf(row)); note(childrenOf(row)); } };
    note(roots);
    return {
      open, isTree: view.isTree, current: keyOf(view.current), search: searchBox.value, onlyInferred: onlyInferred.checked,
      shown: shown && "#" + shown.kind.link + encodeURIComponent(shown.iri), hadUnsatisfiable: unsatisfiable.length > 0,
      top: keyOf(view.rows[Math.floor(list.scrollTop / rowHeight)]), scroll: list.scrollTop,
      focus: focusable.findIndex((part) => part.contains(document.activeElement)),
      detailScroll: detail.parentElement.scrollTop, detailHeight: detail.offsetHeight,
    };
  }

  function resume(place) {
    if (!place) return followAddress();
    const entity = linkedEntity(place.shown ?? location.hash);
    showDetail(entity);
    if (entity && location.hash !== linkTo(entity)) history.replaceState(null, "", linkTo(entity));
    const reopen = (rows) => { for (const row of rows) if ((row.open = place.open.has(keyOf(row)))) reopen(childrenOf(row)); };
    reopen(roots);
    if (unsatisfiable.length > 0 && !place.hadUnsatisfiable) roots[0].open = true;
    [searchBox.value, onlyInferred.checked] = [place.search, place.onlyInferred];
    if (place.isTree) showTree();
    else filter();
    const rowAt = (key) => view.rows.find((row) => keyOf(row) === key), top = view.rows.indexOf(rowAt(place.top));
    list.scrollTop = top < 0 || place.scroll === 0 ? place.scroll : top * rowHeight + place.scroll % rowHeight;
    view.current = rowAt(place.current) ?? null;
    if (!view.current && entity && view.isTree) setCurrent(reveal(entity)); // it has moved
    draw();
    focusable[place.focus]?.focus({ preventScroll: true });
    if (place.detailScroll > 0) detail.style.minHeight = place.detailHeight + "px"; // the whys are still on their way
    detail.parentElement.scrollTop = place.detailScroll;
  }

  let byIRI;
  const find = (iri) => (byIRI ??= new Map(entities.toReversed().map((entity) => [entity.iri, entity]))).get(iri);
  return { leave, resume, find, entityLink, linkTo, element, counted, fold };
}

let viewer = startViewer("{}");
const { element, counted, fold } = viewer;

