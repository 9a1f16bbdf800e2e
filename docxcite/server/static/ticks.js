// Saves a tick at once, so that it survives any way of leaving the page. Without this, the form's buttons save it.
const form = document.querySelector("form.records");
const saveButton = document.getElementById("save-ticks");
let saving = Promise.resolve();

function save(box) {
  const body = new URLSearchParams({ csrf: form.elements.csrf.value, shown: box.value, quietly: "" });
  if (box.checked) body.append("tick", box.value);
  return fetch(form.action, { method: "POST", body, keepalive: true })
    .then((response) => (response.ok ? response.text() : Promise.reject()))
    .then((count) => document.querySelectorAll(".tick-count").forEach((place) => (place.textContent = count)))
    .catch(() => form.submit()); // the server's own page says what went wrong
}

if (form) {
  saveButton.hidden = true;
  // The Back button brings a page back with old ticks, which its buttons would then save.
  addEventListener("pageshow", (event) => {
    if (event.persisted || performance.getEntriesByType("navigation")[0]?.type === "back_forward") location.reload();
  });
  form.addEventListener("change", (event) => (saving = saving.then(() => save(event.target))));
}
