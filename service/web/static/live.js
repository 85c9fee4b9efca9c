// Keeps each element that has `data-live` and an id up to date, by fetching the page again.
"use strict";

(() => {
  const regions = () => [...document.querySelectorAll("[data-live][id]")];
  const url = regions()[0]?.dataset.live;
  if (!url) return;
  const siblings = new BroadcastChannel(url);
  const words = (elements) => elements.map((each) => each.textContent).join();
  let source = null, state = null, shown = words(regions()), fetching = false, wanted = false;

  function show(connected) {
    state = connected;
    for (const mark of document.querySelectorAll("[data-live-state]")) {
      mark.hidden = state === null;
      mark.textContent = state ? "Live" : "Reconnecting";
      mark.classList.toggle("good", state === true);
      mark.classList.toggle("warn", state === false);
    }
  }

  // Leaves as they were what the reader has opened, scrolled and focused.
  function replace(region, fresh) {
    const all = (selector) => [...region.querySelectorAll(selector)];
    const open = all("details[open][id]").map((each) => each.id);
    const scrolled = all(".scroller").map((each) => each.scrollLeft);
    const focusable = "a, button, summary, [tabindex]";
    const identity = (each) => each.getAttribute("href") ?? each.ariaLabel ?? each.textContent;
    const focused = all(focusable).find((each) => each === document.activeElement);
    const rows = new Map(all("tr[id]").map((row) => [row.id, row.textContent]));
    region.replaceChildren(...fresh.childNodes);
    document.dispatchEvent(new Event("polarscore:refreshed"));
    for (const each of all("details[id]")) each.open ||= open.includes(each.id);
    all(".scroller").forEach((each, index) => (each.scrollLeft = scrolled[index] ?? 0));
    if (focused) all(focusable).find((each) => identity(each) === identity(focused))?.focus({ preventScroll: true });
    for (const row of all("tr[id]")) row.classList.toggle("fresh", rows.get(row.id) !== row.textContent);
  }

  async function load() {
    const response = await fetch(location.href, {
      cache: "no-cache",
      headers: { "X-Live-Refresh": "1" },
      signal: AbortSignal.timeout?.(30000),
    });
    if (response.status === 429 || response.status >= 500) throw new Error("Try again later.");
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const fresh = regions().map((region) => page.getElementById(region.id));
    if (fresh.includes(null)) return location.reload(); // No longer ours to see.
    const now = words(fresh);
    if (now !== shown) regions().forEach((region, index) => replace(region, fresh[index]));
    shown = now;
    show(state);
  }

  async function refresh() {
    wanted = true;
    if (fetching) return;
    fetching = true;
    while (wanted) {
      wanted = false;
      try {
        await load();
      } catch {
        wanted = true;
        await new Promise((resume) => setTimeout(resume, 3000));
      }
    }
    fetching = false;
  }

  // A browser opens six connections to a server at most, so the embeds of a page share a stream.
  function siblingListens() {
    for (let index = 0; parent !== window && index < parent.length; index++) {
      try {
        if (parent[index] !== window && parent[index].polarscoreStream === url) return true;
      } catch {
        // A frame from another site.
      }
    }
    return false;
  }

  function hear(connected) {
    show(connected);
    if (connected) refresh();
  }

  function tell(connected) {
    hear(connected);
    if (parent !== window) siblings.postMessage(connected);
  }

  function hangUp() {
    source?.close();
    source = window.polarscoreStream = null;
  }

  function listen() {
    if (document.hidden) return hangUp();
    if (source) return;
    if (siblingListens()) return state === null && hear(true);
    window.polarscoreStream = url;
    source = new EventSource(url);
    source.addEventListener("change", () => tell(true));
    source.addEventListener("error", () => {
      tell(false);
      if (source.readyState !== EventSource.CLOSED) return; // The browser tries again itself.
      hangUp();
      refresh();
      siblings.postMessage("refresh");
    });
  }

  siblings.onmessage = ({ data }) => parent !== window && (data === "refresh" ? refresh() : hear(data));
  document.addEventListener("visibilitychange", listen);
  addEventListener("pagehide", hangUp);
  addEventListener("online", listen);
  setInterval(listen, 5000);
  // No message tells that a race's start time has come.
  setInterval(() => !document.hidden && document.querySelector("[data-by-clock]") && refresh(), 60000);
  listen();
})();
