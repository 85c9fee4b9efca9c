// Keeps a copy of the line page, so that it can be reloaded without a connection.
"use strict";

// False where the browser allows no service worker: on plain http, and in some private windows.
async function keepPageForOffline(url) {
  try {
    const registration = await navigator.serviceWorker.register("/manage/line-worker.js", { scope: url });
    const cache = await caches.open(`polarscore.line ${registration.scope}`);
    const links = document.querySelectorAll("link[href], script[src], img[src]");
    const missing = [];
    for (const address of new Set([...links].map((each) => each.href ?? each.src))) {
      if (!(await cache.match(address, { ignoreVary: true }))) missing.push(address);
    }
    await cache.addAll(missing);
    if (!(await cache.match(url, { ignoreVary: true }))) await cache.add(new Request(url, { redirect: "error" }));
    await navigator.serviceWorker.ready;
    return true;
  } catch {
    return false;
  }
}
