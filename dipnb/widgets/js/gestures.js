// The pointer and the keyboard on a picture. Whatever one can do, the other can too.
import { arrowStep } from "./dom.js";
import { clamp } from "./numbers.js";

/** @typedef {import("./picture_card.js").PictureCard} PictureCard */

export const PICTURE_KEYS =
  "Arrow keys move the cursor, ten pixels with Shift. Plus and minus zoom, 0 fits, Enter picks the pixel.";

/** @param {PictureCard} card */
export function listenToPointer(card) {
  const { stage, board } = card;
  /** @type {{x: number, y: number, moved: boolean} | null} */
  let press = null;
  const onStage = (/** @type {MouseEvent} */ event) => {
    const { left, top } = stage.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };

  stage.addEventListener("pointerdown", (/** @type {PointerEvent} */ event) => {
    if (event.button !== 0) return;
    stage.setPointerCapture(event.pointerId);
    press = { ...onStage(event), moved: false };
    board.shapes.held = card.handleAt(card.placeAt(press));
  });
  stage.addEventListener("pointermove", (/** @type {PointerEvent} */ event) => {
    const here = onStage(event);
    const place = card.placeAt(here);
    if (press && (press.moved || Math.hypot(here.x - press.x, here.y - press.y) > 3)) {
      if (board.shapes.held) board.shapes.move(board.shapes.held, place);
      else if (card.view.zoom > 1) card.pan(here.x - press.x, here.y - press.y);
      else card.pick(place, true);
      press = { ...here, moved: true };
    }
    stage.style.cursor = card.handleAt(place) ? "move" : "";
    card.point(place);
  });
  stage.addEventListener("pointerup", (/** @type {PointerEvent} */ event) => {
    const { held } = board.shapes;
    const onVertex = held && held.name !== board.shapes.point;
    if (press && !press.moved && !onVertex) card.pick(card.placeAt(onStage(event)));
  });
  stage.addEventListener("lostpointercapture", () => (press = board.shapes.held = null));
  stage.addEventListener("pointerleave", () => card.point(null));
  stage.addEventListener("dblclick", (/** @type {MouseEvent} */ event) => {
    const here = onStage(event);
    if (card.hasShapes) board.shapes.remove(card.handleAt(card.placeAt(here)));
    else card.zoomBy(event.shiftKey ? 1 / 4 : 4, here);
  });
  const wheel = (/** @type {WheelEvent} */ event) => {
    if (!event.ctrlKey && !event.metaKey) return; // a plain wheel scrolls the page
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    card.zoomBy(2 ** clamp(-pixels / 60, -0.5, 0.5), onStage(event));
  };
  stage.addEventListener("wheel", wheel, { passive: false });
}

/** @param {PictureCard} card */
export function listenToKeys(card) {
  const { stage, board } = card;
  stage.addEventListener("blur", () => card.point(null));
  stage.addEventListener("keydown", (/** @type {KeyboardEvent} */ event) => {
    if (event.target !== stage || event.ctrlKey || event.metaKey) return;
    const { width, height } = card.picture.facts;
    const cursor = card.view.cursor ?? { x: card.view.x, y: card.view.y };
    const [row, column] = card.pixelAt(cursor);
    const step = arrowStep(event);
    const factor = { "+": 2, "=": 2, "-": 0.5, 0: 0 }[event.key];
    if (step) {
      const y = (clamp(row + step[0], 0, height - 1) + 0.5) / height;
      const x = (clamp(column + step[1], 0, width - 1) + 0.5) / width;
      card.reveal({ x, y });
      card.point({ x, y });
    } else if (factor !== undefined) card.zoomBy(factor, card.onStage(cursor));
    else if (event.key === "Enter" && !event.shiftKey) card.pick(cursor);
    else if (event.key === "Delete" || event.key === "Backspace")
      board.shapes.remove(card.handleAt(cursor));
    else return;
    event.preventDefault();
    card.chip.setAttribute("aria-live", "polite");
  });
}
