// Sends what the user does to the server, in order, and hides advice the moment that it is stale.
"use strict";

const TYPING_PAUSE_MS = 200;
const CONDUCTED = ["conducted_design", "source", "rows", "outcomes", "as_of", "amendment", "removal"];
const byId = (id) => document.getElementById(id);
const openFolds = new Set();
let revision = 0;
let waiting = [];
let sending = Promise.resolve();
let timer, lastForm;
let runsGoing = [];
let problem = { key: "", words: "" };
let pasted = { words: "", isRefused: false };

function flush() {
  clearTimeout(timer);
  const events = waiting.splice(0);
  const message = { revision };
  // A file is read first, and what follows it waits its turn.
  sending = sending.then(async () => {
    message.events = await Promise.all(events);
    if (events.length) Shiny.setInputValue("events", message, { priority: "event" });
  });
}

function changed(element) {
  revision += 1;
  pasted = { words: "", isRefused: false };
  // Nothing may be typed into a form that is about to be replaced.
  if ("reshapes" in element.dataset && byId("study-form")) byId("study-form").inert = true;
  tidy();
}

function readFile(input) {
  const file = input.files[0];
  const event = { action: input.dataset.action, subject: file.name, text: "" };
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => {
      input.value = ""; // so that the same file can be chosen again once it has changed
      resolve({ ...event, text: (reader.result || "").split(",")[1] || "" });
    };
    // One byte beyond the limit is enough for the server to refuse it.
    reader.readAsDataURL(file.slice(0, Number(input.dataset.most) + 1));
  });
}

function onInput({ target }) {
  if (target.type === "file" && target.files.length) {
    changed(target);
    waiting.push(readFile(target));
    flush();
  } else if (target.dataset.key) {
    changed(target);
    if (/^part\d+-name$/.test(target.id)) {
      const part = target.closest(".part, tbody");
      part.ariaLabel = target.value;
      part.querySelector("button").ariaLabel = `Remove ${target.value}`;
      setText(byId(target.id.replace(/name$/, "title")), target.value);
    }
    waiting = waiting.filter((event) => event.subject !== target.dataset.key);
    waiting.push({ action: "edit", subject: target.dataset.key, text: target.value });
    clearTimeout(timer);
    timer = setTimeout(flush, target.tagName === "SELECT" ? 0 : TYPING_PAUSE_MS);
  }
}

// Several cells go to the server, which reads them as it would a file. One is typed as usual.
function onPaste(event) {
  const text = event.clipboardData.getData("text/plain");
  const { id } = event.target;
  const isBlock = id === "paste-rates" || /[\t\n]/.test(text.trim());
  if (!isBlock || !event.target.closest("#rates")) return;
  event.preventDefault();
  changed(byId("rates"));
  waiting.push({ action: "paste_rates", subject: id, text });
  flush();
}

// The grid follows the doses in place, because a new form would interrupt their typing.
function showColumns({ headings }) {
  for (const row of document.querySelectorAll("#rates tr")) {
    const cells = [...row.querySelectorAll(".rate")];
    cells.splice(headings.length).forEach((cell) => cell.remove());
    headings.forEach((heading, at) => {
      if (!cells[at]) cells[at - 1].after((cells[at] = cells[0].cloneNode(true)));
      const box = cells[at].querySelector("input");
      if (!box) return setText(cells[at], heading);
      const key = `${row.dataset.row}-${at}`;
      if (box.id !== key) Object.assign(box, { id: key, value: "" }).dataset.key = key;
      box.ariaLabel = `${row.dataset.label} at ${heading}`;
    });
  }
  showProblem();
}

function onClick({ target }) {
  const button = target.closest("button[data-action]");
  if (!button) return;
  const { action, subject, from, fields } = button.dataset;
  if ("reshapes" in button.dataset || "changes" in button.dataset) changed(button);
  if (action === "discard") button.closest(".tab-pane").querySelector(".btn-primary").focus();
  // Advice rests on what the controls show at this moment, whatever the server last heard.
  for (const id of action === "advise" ? CONDUCTED : (fields?.split(" ").filter(Boolean) ?? [])) {
    waiting.push({ action: "edit", subject: id, text: byId(id).value });
  }
  waiting.push({ action, subject: from ? byId(from).value : subject });
  flush();
}

function setText(element, text) {
  if (element && element.textContent !== text) element.textContent = text;
}

function showProblem() {
  for (const control of document.querySelectorAll("[data-key]")) {
    const isAtFault = control.dataset.key === problem.key;
    setText(byId(`${control.id}-problem`), isAtFault ? problem.words : "");
    control.classList.toggle("is-invalid", isAtFault);
    control.setAttribute("aria-invalid", isAtFault);
    if (isAtFault && control.closest("details")) control.closest("details").open = true;
  }
  setText(byId("study-problem"), problem.words && `The study needs mending. ${problem.words}`);
}

function tidy() {
  for (const advice of document.querySelectorAll("[data-revision]")) {
    if (Number(advice.dataset.revision) !== revision) advice.remove();
  }
  for (const part of document.querySelectorAll("[data-source]")) {
    part.hidden = !part.dataset.source.split(" ").includes(byId("source").value);
  }
  const form = byId("study-form");
  if (form !== lastForm) {
    lastForm = form;
    for (const id of openFolds) byId(id)?.setAttribute("open", "");
    byId(form?.dataset.focus)?.focus();
  }
  showProblem();
  showPasted();
  runsGoing.forEach(showProgress);
}

function showPasted() {
  // The words wait for the new form, so that they never stand beside the old rates.
  setText(byId("pasted"), byId("study-form")?.inert ? "" : pasted.words);
  byId("pasted")?.classList.toggle("problem", pasted.isRefused);
}

function showProgress({ id, done, trials, text }) {
  if (!byId(id) || byId(id).dataset.text === text) return;
  const bar = Object.assign(document.createElement("progress"), { max: trials || 1, value: done });
  byId(id).dataset.text = text;
  byId(id).replaceChildren(bar, text);
}

function offerDesigns({ names }) {
  const menu = byId("conducted_design");
  const values = names.length > 1 ? ["", ...names] : names;
  if (JSON.stringify(values) === JSON.stringify([...menu.options].map(({ value }) => value))) return;
  const chosen = menu.value;
  menu.replaceChildren(...values.map((name) => new Option(name || "Choose…", name, false, name === chosen)));
}

// The server keeps no patient's data for a reload.
window.addEventListener("beforeunload", (event) => {
  if (byId("rows").value || byId("outcomes").value || byId("unsaved")) event.preventDefault();
});
document.addEventListener("input", onInput);
document.addEventListener("click", onClick);
document.addEventListener("paste", onPaste);
document.addEventListener(
  "toggle",
  ({ target }) => (target.open ? openFolds.add(target.id) : openFolds.delete(target.id)),
  true,
);
new MutationObserver(tidy).observe(document.body, { childList: true, subtree: true });

Shiny.addCustomMessageHandler("designs", offerDesigns);
Shiny.addCustomMessageHandler("columns", showColumns);
Shiny.addCustomMessageHandler("pasted", (said) => {
  pasted = said;
  showPasted();
});
Shiny.addCustomMessageHandler("clear", ({ ids }) => ids.forEach((id) => (byId(id).value = "")));
Shiny.addCustomMessageHandler("key", ({ key }) => sessionStorage.setItem("draft", key));
Shiny.addCustomMessageHandler("run_progress", ({ runs }) => {
  runsGoing = runs;
  runsGoing.forEach(showProgress);
});
Shiny.addCustomMessageHandler("problem", (found) => {
  problem = found;
  showProblem();
});
Shiny.addCustomMessageHandler("download", ({ address }) => {
  Object.assign(document.createElement("a"), { href: address, download: "" }).click();
});
$(document).on("shiny:disconnected", () => {
  byId("lost").hidden = false;
  changed(byId("lost"));
});
sending = Shiny.initializedPromise.then(() => {});
waiting.push({ action: "hello", subject: sessionStorage.getItem("draft") || "" });
flush();
