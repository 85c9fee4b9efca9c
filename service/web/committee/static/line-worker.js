// The line page's service worker: the server's page if it answers in time, else the last copy.
"use strict";

const CACHE = `polarscore.line ${registration.scope}`;
const PATIENCE_MS = 4000;

const kept = (address) => caches.match(address, { cacheName: CACHE, ignoreVary: true });

async function freshPage(request) {
  const response = await fetch(request);
  if (response.status >= 500) return (await kept(registration.scope)) ?? response;
  // Once its user has signed out, the page must not be shown from a copy.
  if (!response.ok) await caches.delete(CACHE);
  else await (await caches.open(CACHE)).put(registration.scope, response.clone());
  return response;
}

async function page(request) {
  const [fresh, copy] = [freshPage(request), await kept(registration.scope)];
  if (!copy) return fresh;
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, copy));
  return Promise.race([fresh.catch(() => copy), late]);
}

addEventListener("install", () => skipWaiting());
addEventListener("activate", (event) => event.waitUntil(clients.claim()));
addEventListener("fetch", (event) => {
  const { request } = event;
  const { origin, pathname } = new URL(request.url);
  if (request.method !== "GET") return;
  if (request.mode === "navigate" && origin + pathname === registration.scope) {
    event.respondWith(page(request));
  } else if (pathname.startsWith("/static/")) {
    event.respondWith(kept(request.url).then((copy) => copy ?? fetch(request)));
  }
});
