// Keeps taps on the device until the server has them, and sends them in order, each once.
"use strict";

// localStorage under a prefix. What it will not take is held in memory, and `failed` says so.
class DeviceStore {
  constructor(prefix) {
    this.prefix = `${prefix}.`;
    this.memory = new Map();
    this.failed = false;
  }

  attempt(action) {
    try {
      return action();
    } catch {
      this.failed = true;
    }
  }

  get(name) {
    return this.memory.get(name) ?? this.attempt(() => JSON.parse(localStorage.getItem(this.prefix + name))) ?? null;
  }

  set(name, value) {
    if (value !== null) this.memory.set(name, value);
    else this.memory.delete(name);
    this.attempt(() => {
      if (value === null) localStorage.removeItem(this.prefix + name);
      else localStorage.setItem(this.prefix + name, JSON.stringify(value));
      this.memory.delete(name);
    });
  }

  all(kind) {
    const stored = (this.attempt(() => Object.keys(localStorage)) ?? []).filter((key) => key.startsWith(this.prefix));
    const names = new Set([...stored.map((key) => key.slice(this.prefix.length)), ...this.memory.keys()]);
    return [...names].filter((name) => name.startsWith(kind)).map((name) => this.get(name)).filter(Boolean);
  }
}

// randomUUID is missing on plain http.
const randomKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

class Taps {
  static PATIENCE_MS = 10000;
  static SERVER_FAULTS = 3;

  // `sheet` is the server's last known state; `changed` is called whenever there is news.
  constructor(url, store, sheet, clock, changed) {
    Object.assign(this, { url, store, clock, changed, link: "unknown", sending: false });
    if (!this.sheet?.classes) store.set("sheet", null); // An earlier release kept less.
    this.learn(sheet);
  }

  get sheet() {
    return this.store.get("sheet");
  }

  learn(sheet) {
    if (sheet.version >= (this.sheet?.version ?? 0)) this.store.set("sheet", sheet);
  }

  // Each tap has a key of its own in the store, so two tabs cannot overwrite each other's.
  get all() {
    return this.store.all("tap.").sort((a, b) => a.order - b.order);
  }

  get waiting() {
    return this.all.filter((tap) => !tap.refusal);
  }

  get refused() {
    return this.all.filter((tap) => tap.refusal);
  }

  // The sheet as it will be once the waiting taps are taken.
  get state() {
    return this.waiting.reduce(afterTap, this.sheet);
  }

  keep(tap) {
    this.store.set(`tap.${tap.key}`, tap);
  }

  forget(tap) {
    this.store.set(`tap.${tap.key}`, null);
  }

  // `label` says what was tapped, in case it is refused.
  add(kind, label, body) {
    this.keep({ key: randomKey(), kind, label, body, order: (this.all.at(-1)?.order ?? 0) + 1, faults: 0 });
    this.changed();
    this.send();
  }

  // Null if nothing came, or something that is not Polarscore's, such as a marina's sign-in page.
  async ask(request) {
    const patience = new AbortController();
    const timer = setTimeout(() => patience.abort(), Taps.PATIENCE_MS);
    try {
      const response = await request(patience.signal);
      const body = await response.json().catch(() => null);
      if (body === null && response.status !== 500) throw new Error("not an answer");
      this.link = response.status === 401 ? "signed out" : "up";
      return { status: response.status, body: body ?? {} };
    } catch {
      this.link = "down";
      return null;
    } finally {
      clearTimeout(timer);
    }
  }

  async send() {
    if (this.sending) return;
    this.sending = true;
    try {
      while (this.waiting.length && (await this.sendOne(this.waiting[0]))) this.changed();
    } finally {
      this.sending = false;
      this.changed();
    }
  }

  // False if the tap has to be tried again later.
  async sendOne(tap) {
    const headers = { "Idempotency-Key": tap.key };
    const answer = await this.ask((signal) => polarscore.send(`${this.url}/${kindOf(tap)}`, tap.body, { headers, signal }));
    if (!answer || [401, 408, 429, 502, 503, 504].includes(answer.status)) return false;
    const { status, body } = answer;
    if (status === 200 && Number.isInteger(body.version)) {
      this.learn({ ...afterTap(this.sheet, tap), version: body.version });
      this.forget(tap);
      return true;
    }
    if (status === 500 && tap.faults + 1 < Taps.SERVER_FAULTS) {
      this.keep({ ...tap, faults: tap.faults + 1 });
      return false;
    }
    await this.refresh();
    const detail = body.errors?.[0]?.detail ?? body.detail ?? "The server failed on this tap.";
    const needsReason = body.errors?.some((fault) => fault.field === "reason") ?? false;
    const theirs = TAP_KINDS[kindOf(tap)].theirs?.(this.sheet, tap.body);
    this.keep({ ...tap, refusal: { detail, needsReason, theirs: status === 412 ? theirs : null } });
    return true;
  }

  // Sends a refused tap again. It replaces only the time that its refusal showed.
  insist(tap, reason) {
    const body = { ...tap.body, reason: reason || tap.body.reason };
    if (tap.refusal.theirs) body.replaces = tap.refusal.theirs;
    if (!this.state.times.some((time) => time.key === body.names)) delete body.names;
    this.add(kindOf(tap), tap.label, body);
    this.forget(tap);
    this.changed();
  }

  async refresh() {
    const [asked_ms, known] = [Date.now(), this.sheet.version];
    const options = { headers: { Accept: "application/json" }, cache: "no-store" };
    const answer = await this.ask((signal) => fetch(`${this.url}/boats`, { ...options, signal }));
    if (answer?.body.boats) {
      this.clock.compare(answer.body.now, asked_ms, Date.now());
      // With no news since asking, even a lower version is the truth: a backup was restored.
      if (this.sheet.version === known) this.store.set("sheet", answer.body);
      else this.learn(answer.body);
    }
    this.changed();
  }
}
