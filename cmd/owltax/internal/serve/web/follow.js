// Follows the server: its progress, a save that it could not use, and each new version with what changed.

const nextVersion = latest();
let shownSince, events, keptPlace, runStart, progressTimer;

const changeTitles = { unsatisfiable: "newly unsatisfiable", satisfiable: "satisfiable again" };

// The words are those of diff.
function changeSentence({ kind, class: subject, oldParents = [], newParents = [], equivalents = [] }) {
  const links = (names) => (names.length > 0 ? joined(names.map(nameLink)) : ["the very top"]);
  const say = (words, names) => (names.length > 0 ? [[words, " ", ...links(names)]] : []);
  const parts = kind === "moved" ? [["from ", ...links(oldParents), " to ", ...links(newParents)]]
    : kind === "merged" ? say("now equivalent to", equivalents)
    : ["split", "removed", "unsatisfiable"].includes(kind) ? [...say("was under", oldParents), ...say("was equivalent to", equivalents)]
    : [...say("under", newParents), ...say("equivalent to", equivalents)];
  return [nameLink(subject), parts.length > 0 ? ": " : "", ...joined(parts, "; ").flat()];
}

function showCard(id, shown, title, ...parts) {
  byId(id).hidden = !shown;
  byId(id).firstElementChild.replaceChildren(...title);
  byId(id).lastElementChild.replaceChildren(...parts);
}

function showChanges({ compared, changes, changesIncomplete }) {
  const groups = [...Map.groupBy(changes ?? [], ({ kind }) => changeTitles[kind] ?? kind)];
  const counts = groups.map(([title, some]) => `${some.length.toLocaleString("en")} ${title}`).join(", ");
  showCard("changes", compared, [element("strong", "", "Last save: "), counts || "the hierarchy is the same", doubt({ possiblyIncomplete: changesIncomplete })],
    ...groups.flatMap(([title, some]) => [element("h3", "", title), longList("", some, changeSentence, 8)]));
}

function showWarnings({ warnings }) {
  showCard("warnings", warnings.length > 0, [element("strong", "", counted(warnings.length, "warning", "warnings"))],
    longList("citations", warnings, (warning) => [element("span", "", warning.message), place(warning)]));
}

function showContradiction({ consistent }, signal) {
  byId("contradiction").hidden = consistent;
  document.body.classList.toggle("inconsistent", !consistent);
  if (consistent) return byId("contradiction").replaceChildren();
  byId("summary").textContent = "Inconsistent";
  byId("contradiction").replaceChildren(element("h2", "", "The ontology is inconsistent"),
    element("p", "", "Its axioms contradict each other, so everything follows from it. The tree returns once that is mended."),
    later(signal, async () => faults(...await Promise.all([get("/api/explain", {}, signal), loadGlossary()]))));
}

async function showVersion(since) {
  const signal = nextVersion();
  shownSince = since;
  nextDetail(); // slow whys could hold all the connections
  const response = await fetch("/page/version", { signal });
  const [head, table] = (await response.text()).split("\n"), summary = JSON.parse(head);
  glossary = undefined;
  keptPlace = viewer.leave() ?? keptPlace;
  document.title = document.querySelector("h1 a").textContent = summary.title;
  viewer = startViewer(table || "{}");
  showChanges(summary);
  showWarnings(summary);
  showContradiction(summary, signal);
  viewer.resume(summary.consistent ? keptPlace : undefined);
  ask(asked);
  document.body.dataset.since = since;
}

function showState(className, ...parts) {
  byId("state").className = className;
  byId("state").replaceChildren(...parts);
}

function onState({ since, failure, phase, done = 0, total }) {
  clearTimeout(progressTimer);
  if (phase) {
    // The phases of a short run would only flicker.
    const bar = Object.assign(element("progress"), total ? { max: total, value: done } : {});
    progressTimer = setTimeout(showState, (runStart ??= performance.now()) + 500 - performance.now(), "busy", phase[0].toUpperCase() + phase.slice(1), bar);
    return;
  }
  runStart = undefined;
  const time = since && new Date(since).toLocaleTimeString();
  showState(failure ? "stale" : "fresh", !failure ? `Up to date, ${time}` : since ? `Stale, from ${time}` : "Not loaded");
  document.body.classList.toggle("stale", Boolean(failure));
  byId("failure").hidden = !failure;
  if (!failure) return;
  byId("failure").replaceChildren(
    element("p", "", element("strong", "", failure.place ? failure.place + ": " : ""), failure.message),
    failure.line ? excerpt(failure.line, failure.column ?? 0) : "",
    element("p", "lead", since ? "The last save could not be used. What you see is stale: it is from the last one that could." : "Mend the file and save it."));
}

// A browser has only six connections to a server, so a tab that nobody sees gives its own back.
function listen() {
  events?.close();
  if (document.hidden && events) return;
  events = new EventSource("/page/events");
  events.onerror = () => {
    clearTimeout(progressTimer);
    showState("stale", "Stale: the server has stopped");
  };
  events.onmessage = ({ data }) => {
    const state = JSON.parse(data);
    onState(state);
    if (!state.since || state.since === shownSince) return;
    showVersion(state.since).catch((error) => {
      if (error.name === "AbortError") return;
      shownSince = undefined;
      showState("stale", `Stale: ${error.message}`);
    });
  };
}

document.querySelector("header").append(byId("state"));
document.querySelector("main").prepend(...byId("desk").children);
byId("desk").remove();
document.querySelector("#overview dl:last-of-type").prepend(element("dt", "", element("kbd", "", "?")), element("dd", "", "Ask a question. Tab completes a name."));
document.addEventListener("visibilitychange", listen);
listen();
