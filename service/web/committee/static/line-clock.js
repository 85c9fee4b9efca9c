// The clock that times the finishes: this device's, or the server's as measured from here.
"use strict";

class LineClock {
  static TOLERANCE_MS = 1500;

  constructor(zone, store) {
    this.store = store;
    this.format = new Intl.DateTimeFormat("en-GB", { timeZone: zone, timeStyle: "medium", hourCycle: "h23" });
    this.dayFormat = new Intl.DateTimeFormat("en-GB", { timeZone: zone, dateStyle: "medium" });
    this.serverAhead_ms = null;
    this.doubt_ms = 0;
  }

  // Fixed when it is chosen, so that a slow answer cannot move the clock between two boats.
  get correction_ms() {
    return this.store.get("correction") ?? 0;
  }

  // The second that a clock shows, as a timekeeper would write it down.
  now() {
    return new Date(Math.floor((Date.now() + this.correction_ms) / 1000) * 1000).toISOString();
  }

  text(instant) {
    return this.format.format(new Date(instant));
  }

  // The instant nearest to `near` at which the event's clocks show `typed`, such as 12:05:30.
  instant(typed, near) {
    const DAY_S = 86400;
    const seconds = (text) => [3600, 60, 1].reduce((sum, unit, index) => sum + unit * Number(text.split(":")[index] ?? 0), 0);
    const step = (at_ms) => at_ms + 1000 * (((seconds(typed) - seconds(this.text(at_ms)) + 1.5 * DAY_S) % DAY_S) - DAY_S / 2);
    // The second step allows for a change of the clocks in between.
    return new Date(step(step(Math.floor(Date.parse(near) / 1000) * 1000))).toISOString();
  }

  day(instant) {
    return this.dayFormat.format(new Date(instant));
  }

  compare(serverNow, asked_ms, answered_ms) {
    this.doubt_ms = (answered_ms - asked_ms) / 2;
    this.serverAhead_ms = Date.parse(serverNow) - (asked_ms + this.doubt_ms);
  }

  // How far the clock in use is ahead of the server's; 0 if that is too little to tell.
  get error_s() {
    const error_ms = this.serverAhead_ms === null ? 0 : this.correction_ms - this.serverAhead_ms;
    return Math.abs(error_ms) > LineClock.TOLERANCE_MS + this.doubt_ms ? Math.round(error_ms / 1000) : 0;
  }

  followServer(follow) {
    this.store.set("correction", follow ? Math.round(this.serverAhead_ms) : null);
  }
}
