// Conveniences for every page. Each page can be read, and each form sent, without them.
"use strict";

window.polarscore = {
  // Sends JSON, or a FormData, with the CSRF token. A refusal comes back as problem details.
  send(url, body, { method = "POST", headers = {}, ...options } = {}) {
    const token = document.querySelector("meta[name=csrf-token]")?.content ?? "none";
    const json = !(body instanceof FormData);
    return fetch(url, {
      method,
      headers: { "X-CSRF-Token": token, ...(json && { "Content-Type": "application/json" }), ...headers },
      body: json ? JSON.stringify(body) : body,
      ...options,
    });
  },
};

function showScriptedButtons() {
  for (const button of document.querySelectorAll("[data-print], [data-copy]")) button.hidden = false;
}
showScriptedButtons();
document.addEventListener("polarscore:refreshed", showScriptedButtons);

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm ?? event.target.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

document.addEventListener("click", async ({ target }) => {
  if (target.closest("[data-print]")) print();
  const button = target.closest("[data-copy]");
  if (!button) return;
  const source = document.getElementById(button.dataset.copy);
  getSelection().selectAllChildren(source);
  // The clipboard API is missing on plain HTTP, as on a committee boat's own network.
  if (navigator.clipboard) await navigator.clipboard.writeText(source.textContent);
  else document.execCommand("copy");
  button.textContent = "Copied";
});

const mistake = document.querySelector("[aria-invalid=true]") ?? document.querySelector("[data-refusal]");
for (let fold = mistake?.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
mistake?.focus();

// A whole row is easier to hit than its link.
document.addEventListener("click", ({ target }) => {
  if (target.closest("a, button, input, summary") || String(getSelection())) return;
  target.closest("tr[data-opens]")?.querySelector("a")?.click();
});

// A form for a hundred measurements would otherwise put every blank one in the address.
document.addEventListener("formdata", ({ target, formData }) => {
  if (!target.matches("[data-skip-blanks]")) return;
  const blanks = [...formData].filter(([, value]) => value === "");
  for (const [name] of blanks.slice(blanks.length === [...formData].length ? 1 : 0)) formData.delete(name);
});
