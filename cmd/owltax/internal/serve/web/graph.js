// Draws a model: its subject on the left, and to the right of each element those that it is the first to lead to.

const mostDrawn = 16;

function svg(tag, attributes, ...content) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...content);
  return made;
}

// The edges between each two elements, as one arrow. Those that only follow from others would hide the shape.
function arrowsOf(model) {
  return model.elements.flatMap(({ name, edges }) =>
    [...Map.groupBy(edges.filter((edge) => !edge.implied), (edge) => edge.to)].map(([to, same]) =>
      ({ from: name, to, properties: same.map((edge) => edge.property), folded: model.infinite && same.some((edge) => edge.folded) })));
}

// The most specific classes of an element are shown, and those above them on request.
function classesOf({ classes }) {
  const above = new Set(classes.flatMap(({ iri }) => viewer.find(iri)?.parents.map((edge) => edge.to.iri) ?? []));
  const { specific = [{ iri: owlThing }], general } = Object.groupBy(classes, ({ iri }) => (above.has(iri) ? "general" : "specific"));
  const rest = general && element("details", "", element("summary", "", `+${general.length}`), ...joined(general.map(nameLink)));
  return [element("span", "classes", ...joined(specific.map(nameLink))), " ", rest ?? ""];
}

const times = (count) => (count > 1 ? ` ×${count.toLocaleString("en")}` : "");

function elementBox(thing) {
  const title = element("strong", "title", ...joined([thing.name, ...thing.individuals.map(nameLink)], " = "), times(thing.count));
  const values = thing.values.map((value) => element("div", "fact", nameLink(value.property), " ", element("bdi", "", value.text), times(value.count)));
  return element("div", "element", title, " ", ...classesOf(thing), ...values);
}

function drawModel(model, introduction) {
  const things = new Map(model.elements.map((thing) => [thing.name, thing])), arrows = arrowsOf(model), nodes = new Map();
  const add = (name) => {
    const box = elementBox(things.get(name)), next = element("div", "next");
    nodes.set(name, { box, next });
    return element("div", "branch", box, next);
  };
  const picture = element("div", "picture", add(model.subject));
  const caption = (arrow) => joined(arrow.properties.map(nameLink));
  for (const [name, { next }] of nodes) { // which grows, and so this goes breadth first
    for (const arrow of arrows) {
      const other = arrow.from === name ? arrow.to : arrow.to === name ? arrow.from : name;
      if (nodes.has(other) || nodes.size >= mostDrawn) continue;
      Object.assign(arrow, { near: name, far: other, label: element("div", "label", ...caption(arrow)) });
      next.append(element("div", "step", arrow.label, add(other)));
    }
  }
  const drawn = arrows.filter(({ from, to }) => nodes.has(from) && nodes.has(to));
  for (const arrow of drawn.filter(({ label }) => !label)) {
    nodes.get(arrow.from).box.append(element("div", "fact", ...caption(arrow), ` → ${arrow.to}`));
  }
  const lines = svg("svg", { "aria-hidden": true });
  picture.prepend(lines);
  new ResizeObserver(() => lines.replaceChildren(...drawArrows(drawn, nodes, picture))).observe(picture);

  const notes = [introduction, "An element is in no class but those listed. Edges that follow from others are left out."];
  if (model.infinite) notes.push("A dashed edge leads to new copies of its end.");
  for (const { class: name, paths } of model.witnesses ?? []) {
    if (nodes.has(paths[0][0])) notes.push(`${paths[0][0]} is in ${name}, by ${paths.map((path) => path.join(" → ")).join(" and ")}.`);
  }
  if (things.size > nodes.size) notes.push(`Not shown: ${counted(things.size - nodes.size, "element", "elements")} further away, or not linked with these.`);
  return element("figure", "graph", element("figcaption", "lead", notes.join(" ")), element("div", "frame", picture));
}

// Arrows start and end level with the first line of a box. A branch runs down, and then under its label.
// Any other arrow swings round to the right of both its ends.
function drawArrows(arrows, nodes, picture) {
  const origin = picture.getBoundingClientRect();
  const sides = (name) => {
    const { left, right, top } = nodes.get(name).box.getBoundingClientRect();
    return { left: left - origin.left, right: right - origin.left, y: top - origin.top + 14 };
  };
  const head = svg("marker", { id: "head", viewBox: "0 0 8 8", refX: 8, refY: 4, markerWidth: 6, markerHeight: 6, orient: "auto-start-reverse" },
    svg("path", { d: "M0 0 8 4 0 8z" }));
  return [head, ...arrows.map(({ from, to, near = from, far = to, label, folded }) => {
    const a = sides(near), b = sides(far), swing = Math.max(a.right, b.right) + 36;
    const down = b.y > a.y + 12 ? `h8 q6 0 6 6 V${b.y - 6} q0 6 6 6` : "";
    const d = label ? `M${a.right} ${a.y} ${down} H${b.left}` : `M${a.right} ${a.y + 6} C${swing} ${a.y + 6} ${swing} ${b.y - 6} ${b.right} ${b.y - 6}`;
    return svg("path", { d, class: `arrow ${label ? "" : "aside"} ${folded ? "folded" : ""}`, [near === from ? "marker-end" : "marker-start"]: "url(#head)" });
  })];
}

