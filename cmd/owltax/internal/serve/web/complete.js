// Completes the name or keyword before the caret. The keys are those of the ARIA combobox pattern, and Tab takes the first.

const offersList = byId("offers");
const mostOffers = 8;
const kindNames = ["class", "object property", "data property", "individual"];
const keywords = "SubClassOf EquivalentTo DisjointWith SubPropertyOf InverseOf Domain Range Type SameAs DifferentFrom and or not some only value min max exactly inverse Self"
  .split(" ").map((name) => ({ name }));
let offers = [], picked = -1;

// The word that ends at the caret. An open quote starts one that may have spaces.
function wordAtCaret() {
  const before = questionBox.value.slice(0, questionBox.selectionStart);
  const last = [...before.matchAll(/'(?:[^'\\]|\\.)*'?|"(?:[^"\\]|\\.)*"?|[^\s(){}[\],'"]+/g)].at(-1);
  return last && last.index + last[0].length === before.length && !/^["\d]|^'.*'$/.test(last[0]) ? last[0] : "";
}

// Names that start with the word come first, then those with a part that does, and in each group the shortest.
function completions(word, { terms }) {
  const wanted = fold(word.replace(/^'/, "")), found = [];
  if (!wanted) return found;
  for (const term of word.startsWith("'") ? terms : keywords.concat(terms)) {
    term.key ??= fold(term.name.replace(/^'/, "")) + "\n" + fold(term.iri?.match(/[^#/]*$/)[0] ?? "");
    const at = term.key.indexOf(wanted);
    if (at >= 0 && (at === 0 || term.iri)) found.push({ term, rank: (at === 0 ? 0 : /\s/.test(term.key[at - 1]) ? 1000 : 2000) + term.name.length });
  }
  return found.sort((a, b) => a.rank - b.rank).slice(0, mostOffers).map(({ term }) => term);
}

function offer(terms, pick = -1) {
  [offers, picked] = [terms, pick];
  offersList.hidden = offers.length === 0;
  questionBox.setAttribute("aria-expanded", offers.length > 0);
  questionBox.setAttribute("aria-activedescendant", picked < 0 ? "" : "offer:" + picked);
  offersList.replaceChildren(...offers.map((term, i) => {
    const item = element("li", "", element("bdi", "", term.name), element("small", "", kindNames[term.kind] ?? "keyword"));
    item.addEventListener("mousedown", (event) => {
      event.preventDefault(); // the box keeps the focus
      accept(term);
    });
    return Object.assign(item, { id: "offer:" + i, role: "option", ariaSelected: i === picked });
  }));
}

function accept({ name }) {
  const end = questionBox.selectionStart, rest = questionBox.value.slice(end);
  questionBox.setRangeText(/^[\s),}]/.test(rest) ? name : name + " ", end - wordAtCaret().length, end, "end");
  offer([]);
}

questionBox.addEventListener("input", async () => {
  const text = questionBox.value, names = await loadGlossary();
  if (text === questionBox.value && text !== asked && document.activeElement === questionBox) offer(completions(wordAtCaret(), names));
});
questionBox.addEventListener("focus", async () => completions("\0", await loadGlossary())); // folds the names ahead of the first key
for (const type of ["blur", "click"]) questionBox.addEventListener(type, () => offer([]));

questionBox.addEventListener("keydown", (event) => {
  const { key } = event, open = offers.length > 0;
  if (key !== "Escape" || open) event.stopPropagation(); // "/" is part of an IRI here
  if (event.isComposing || !(open || key === "Enter")) return;
  if (key === "Enter" && picked < 0) byId("ask").requestSubmit();
  else if (key === "Enter" || (key === "Tab" && !event.shiftKey)) accept(offers[Math.max(picked, 0)]);
  else if (key === "ArrowDown") offer(offers, (picked + 1) % offers.length);
  else if (key === "ArrowUp") offer(offers, (picked <= 0 ? offers.length : picked) - 1);
  else {
    if (["Escape", "ArrowLeft", "ArrowRight", "Home", "End"].includes(key)) offer([]);
    return;
  }
  event.preventDefault();
});

