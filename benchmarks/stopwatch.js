// Times a key press on a slider until its answer is drawn, and until the browser has painted it.
// An answer is a draw on a canvas, a picture that has loaded, a new frame in one of our viewers,
// or new text in the empty widget.
() => {
  /** @type {{output: Element, answer: () => void} | null} */
  let waiting = null;
  const answered = (/** @type {Node} */ node) => waiting?.output.contains(node) && waiting.answer();

  for (const name of ["putImageData", "drawImage"]) {
    const draw = CanvasRenderingContext2D.prototype[name];
    CanvasRenderingContext2D.prototype[name] = function (...args) {
      draw.apply(this, args);
      answered(this.canvas);
    };
  }
  document.addEventListener("load", (event) => answered(event.target), true);
  const observer = new MutationObserver((changes) => changes.forEach((c) => answered(c.target)));
  const wait = (/** @type {number} */ ms) => new Promise((resolve) => setTimeout(resolve, ms));

  /** @type {(output: Element, keys: string[]) => Promise<number[][]>} */
  window.timePresses = async (output, keys) => {
    const handle = [...output.querySelectorAll(".noUi-handle")].at(-1);
    const { kernel } = window.jupyterapp.shell.currentWidget.sessionContext.session;
    for (const node of output.querySelectorAll(".echo")) observer.observe(node, { childList: true });
    for (const node of output.querySelectorAll(".dip-viewer")) {
      observer.observe(node, { attributeFilter: ["data-serial"] });
    }
    const times = [];
    for (const key of keys) {
      const start = performance.now();
      await new Promise((answer, fail) => {
        waiting = { output, answer };
        setTimeout(() => fail(new Error("no answer to the key press")), 30_000);
        handle.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
      });
      waiting = null;
      const drawn = performance.now() - start;
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      times.push([drawn, performance.now() - start]);
      while (kernel.status !== "idle") await wait(5);
      await wait(40 + 17 * Math.random()); // so that presses do not lock step with the display
    }
    observer.disconnect();
    return times;
  };
};
