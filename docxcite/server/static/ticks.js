// Saves a tick at once, so that it survives any way of leaving the page. Without this, the form's buttons save it.
const RETRY_MILLISECONDS = 3000;
const form = document.querySelector("form.records");
const count = document.getElementById("tick-count");
const warning = document.getElementById("ticks-waiting");
const boxes = form ? [...form.querySelectorAll("input[name=tick]")] : [];

// The changes that have had no answer. The tab keeps them, so that its next page can send them again.
const report = recall("ticks") ?? { page: Math.random().toString(36).slice(2), turn: 0, changes: [] };
// The server may have drawn this page just before it answered the last one.
const mayBeBehind = report.changes.length > 0 || recall("ticks-answered") >= Math.floor(performance.timeOrigin);
remember("ticks-answered", null);

function recall(name) {
  try {
    return JSON.parse(sessionStorage.getItem(name));
  } catch {
    return null; // the browser allows no storage
  }
}

function remember(name, value) {
  try {
    sessionStorage.setItem(name, JSON.stringify(value));
  } catch {
    // ticks are still sent from this page
  }
}

function keep(changes) {
  report.changes = changes;
  remember("ticks", changes.length ? report : null);
}

function note(box) {
  keep([...report.changes.filter(([handle]) => handle !== box.value), [box.value, box.checked]]);
  send();
}

// Each request holds every change that is waiting, and the server ignores one that has been overtaken.
async function send() {
  const turn = ++report.turn;
  const sent = report.changes;
  keep(sent);
  const body = new URLSearchParams({ csrf: count.dataset.csrf, page: report.page, turn, quietly: "" });
  for (const [handle, isOn] of sent) body.append(isOn ? "tick" : "shown", handle);
  const response = await fetch(count.dataset.action, { method: "POST", body, keepalive: true }).catch(() => null);
  const total = response?.ok ? await response.text().catch(() => null) : null;
  if (turn !== report.turn) return false;
  warning.hidden = total !== null;
  if (total !== null) {
    count.textContent = total;
    for (const [handle, isOn] of sent) show(handle, isOn, true);
    remember("ticks-answered", Date.now());
    keep([]);
  } else if (response?.status >= 400 && response.status < 500) {
    keep([]);
    warning.textContent = "Your last ticks could not be saved.";
    form?.submit(); // the server's own page says what went wrong
  } else {
    warning.textContent = "Your last ticks have not reached the server yet. This page keeps trying.";
    setTimeout(() => turn === report.turn && send(), RETRY_MILLISECONDS);
  }
  return total !== null;
}

// The form's buttons send only how each box differs from the "was" before it.
function show(handle, isOn, isSaved) {
  const box = boxes.find((each) => each.value === handle);
  if (!box) return;
  box.checked = isOn;
  if (isSaved) box.previousElementSibling.disabled = !isOn;
}

let isInUse = false;
for (const kind of ["input", "submit"]) addEventListener(kind, () => (isInUse = true));

if (mayBeBehind) {
  for (const [handle, isOn] of report.changes) show(handle, isOn, false);
  const listsTicked = "listsTicked" in count.dataset;
  send().then((isSaved) => {
    remember("ticks-answered", null);
    if (isSaved && listsTicked && !isInUse) location.reload();
  });
}

if (form) {
  document.getElementById("save-ticks").hidden = true;
  // The Back button brings a page back with old ticks.
  addEventListener("pageshow", (event) => {
    if (event.persisted || performance.getEntriesByType("navigation")[0]?.type === "back_forward") location.reload();
  });
  form.addEventListener("change", (event) => note(event.target));
  form.addEventListener("submit", (event) => {
    if (!["none", "all"].includes(event.submitter?.name)) return;
    // No report that is still on its way may undo these two buttons.
    for (const [name, value] of [["page", report.page], ["turn", ++report.turn]]) {
      form.append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
    }
    const isElsewhere = ([handle]) => !boxes.some((box) => box.value === handle);
    keep(event.submitter.name === "all" ? report.changes.filter(isElsewhere) : []);
  });
}
