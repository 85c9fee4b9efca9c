// <script src="https://HOST/static/embed.js" data-show="/races/1" async></script>
// Shows that page where the script stands, in a frame that is as tall as its contents.
// It takes the font and colours of the place where it stands, unless data-style="own".
(() => {
  const script = document.currentScript;
  const origin = new URL(script.src).origin;
  const page = new URL(script.dataset.show ?? "/", origin);
  const frame = document.createElement("iframe");
  frame.src = `${origin}/embed${page.pathname}${page.search}`;
  frame.title = script.dataset.title ?? { standings: "Series standings", prizes: "Prize list" }[page.pathname.split("/").pop()] ?? "Race results";
  frame.className = "polarscore";
  Object.assign(frame.style, { display: "block", width: "100%", height: "24rem", border: "0" });

  function hostStyle() {
    const link = Object.assign(document.createElement("a"), { href: origin });
    frame.after(link);
    const { fontFamily: font, color: ink } = getComputedStyle(frame.parentElement);
    const style = { font, ink, link: getComputedStyle(link).color, paper: "#fff" };
    link.remove();
    for (let element = frame.parentElement; element; element = element.parentElement) {
      const paper = getComputedStyle(element).backgroundColor;
      if (paper.startsWith("rgb(")) return { ...style, paper }; // The nearest that is opaque.
    }
    return style;
  }

  addEventListener("message", ({ source, origin: sender, data }) => {
    if (source !== frame.contentWindow || sender !== origin) return;
    if (data?.polarscoreHeight) frame.style.height = `${Number(data.polarscoreHeight)}px`;
    if (data?.polarscoreReady && script.dataset.style !== "own") source.postMessage({ polarscoreStyle: hostStyle() }, origin);
  });
  script.after(frame);
})();
