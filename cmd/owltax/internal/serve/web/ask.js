// The question box. Its last question is asked again after each save.

const questionBox = byId("question"), nextQuestion = latest();
let asked = "";

const verdict = (className, words, answer, ...subject) =>
  element("p", "verdict", element("strong", className, words), doubt(answer), element("br"), ...subject);

// A box whose parts take longer than the verdict above it.
function later(signal, work) {
  const box = element("div");
  fill(box, signal, work);
  return box;
}

function axiomReply(axiom, answer, names, signal) {
  if (answer.entailed) {
    const words = answer.consistent ? "Entailed" : "Entailed, as the ontology is inconsistent";
    return [verdict("yes", words, answer, manchester(axiom, names)), later(signal, () => explanation(axiom, signal))];
  }
  return [verdict("no", "Not entailed", answer, manchester(answer.notEntailed[0].axiom, names)), later(signal, async () => {
    const model = await get("/page/counterexample", { axiom }, signal);
    if (!model?.satisfiable) return [element("p", "lead", "No counterexample can be drawn for this kind of axiom.")];
    return [drawModel(model, `A counterexample: the ontology holds here, and the axiom fails at ${model.subject}.`)];
  })];
}

function classReply(text, answer, names, signal) {
  const subject = manchester(answer.class, names);
  if (!answer.satisfiable) {
    return [verdict("no", "Unsatisfiable", answer, subject), later(signal, () => explanation(`(${text}) SubClassOf owl:Nothing`, signal))];
  }
  const rows = [["Equivalent to", answer.equivalents], ["Parents", answer.superclasses], ["Subclasses", answer.subclasses], ["Instances", answer.instances]];
  const example = element("button", "", "Show an example");
  example.addEventListener("click", () => example.replaceWith(later(signal, async () => {
    const model = await get("/api/model", { class: text }, signal);
    return [drawModel(model, `An example: the ontology holds here, and ${model.subject} is an instance.`)];
  })));
  const table = rows.flatMap(([title, found]) => [element("dt", "", title), element("dd", "", found.length > 0 ? nameList(found) : "none")]);
  return [verdict("yes", "Satisfiable", answer, subject), element("dl", "", ...table), example];
}

// The text is an axiom or else a class expression. If it is neither, the reading that got further knows the mistake.
async function reply(text, signal) {
  let mistake;
  for (const [path, parameter, draw] of [["/api/entails", "axiom", axiomReply], ["/api/query", "class", classReply]]) {
    try {
      const [answer, names] = await Promise.all([get(path, { [parameter]: text }, signal), loadGlossary()]);
      return draw(text, answer, names, signal);
    } catch (error) {
      if (!error.column) throw error;
      if (!mistake || error.column > mistake.column) mistake = error;
    }
  }
  if (questionBox.value === text) {
    const at = [...text].slice(0, mistake.column - 1).join("").length;
    questionBox.setSelectionRange(at, at);
  }
  return [excerpt(text, mistake.column), element("p", "trouble", mistake.message)];
}

function ask(text) {
  const signal = nextQuestion();
  if (text !== asked) byId("answer").replaceChildren();
  asked = text;
  byId("reply").hidden = !text.trim();
  if (text.trim()) fill(byId("answer"), signal, () => reply(text, signal));
}

byId("ask").addEventListener("submit", (event) => {
  event.preventDefault();
  offer([]);
  ask(questionBox.value);
  document.querySelector("main").scrollTop = 0;
});

byId("dismiss").addEventListener("click", () => {
  ask("");
  questionBox.focus();
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "?" || event.target.matches("input")) return;
  event.preventDefault();
  event.stopPropagation(); // or the tree would take it for the start of a label
  questionBox.focus();
  questionBox.select();
}, true);

