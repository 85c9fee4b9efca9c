// <script src="https://HOST/static/embed.js" data-show="/races/1" async></script>
// Shows that page where the script stands, in a frame that is as tall as its contents.
(() => {
  const script = document.currentScript;
  const origin = new URL(script.src).origin;
  const page = new URL(script.dataset.show ?? "/", origin);
  const frame = document.createElement("iframe");
  frame.src = `${origin}/embed${page.pathname}${page.search}`;
  frame.title = script.dataset.title ?? (page.pathname.endsWith("standings") ? "Series standings" : "Race results");
  frame.className = "polarscore";
  Object.assign(frame.style, { display: "block", width: "100%", height: "24rem", border: "0" });
  addEventListener("message", (message) => {
    const height = message.data?.polarscoreHeight;
    if (message.source === frame.contentWindow && message.origin === origin && height) frame.style.height = `${Number(height)}px`;
  });
  script.after(frame);
})();
