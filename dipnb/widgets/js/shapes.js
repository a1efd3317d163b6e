// Points and polygons that are dragged on the picture. Places are fractions of the picture.
import { clamp } from "./numbers.js";

/**
 * @typedef {{points: number[][], step: number, size: number[] | null}} Shape
 * @typedef {{x: number, y: number}} Place
 * @typedef {{name: string, index: number}} Handle
 */

export class Shapes {
  /**
   * @param {any} model
   * @param {() => {height: number, width: number} | undefined} firstPicture
   * @param {() => void} repaint
   */
  constructor(model, firstPicture, repaint) {
    Object.assign(this, { model, firstPicture, repaint });
    /** @type {Record<string, Shape>} */
    this.all = {};
    /** @type {Handle | null} */
    this.held = null;
    /** @type {string | null} the polygon being drawn anew */
    this.drawing = null;
    this.follow();
  }

  /** Take the kernel's shapes, unless its answer would pull a handle from under the pointer. */
  follow() {
    if (this.held || (this.drawing && this.all[this.drawing].points.length < 3)) return;
    this.all = structuredClone(this.model.get("_shapes"));
  }

  get polygon() {
    return this.drawing ?? Object.keys(this.all).find((name) => this.all[name].points.length > 1);
  }

  get point() {
    return Object.keys(this.all).find(
      (name) => name !== this.drawing && this.all[name].points.length === 1,
    );
  }

  /** @type {(shape: Shape) => number[]} */
  sizeOf(shape) {
    const picture = this.firstPicture();
    return shape.size ?? [picture?.height ?? 1, picture?.width ?? 1];
  }

  /** @type {(shape: Shape) => Place[]} */
  places(shape) {
    const [height, width] = this.sizeOf(shape);
    return shape.points.map(([row, column]) => ({
      x: (column + 0.5) / width,
      y: (row + 0.5) / height,
    }));
  }

  /**
   * The nearest handle within reach of a place.
   * @param {Place} place
   * @param {{width: number, height: number}} drawn the whole picture's size on the screen
   * @param {number} reach in screen pixels
   * @returns {Handle | null}
   */
  handleAt(place, drawn, reach) {
    let found = null;
    for (const [name, shape] of Object.entries(this.all)) {
      this.places(shape).forEach(({ x, y }, index) => {
        const distance = Math.hypot((x - place.x) * drawn.width, (y - place.y) * drawn.height);
        if (distance <= reach) [found, reach] = [{ name, index }, distance];
      });
    }
    return found;
  }

  /** @type {(handle: Handle, place: Place) => void} */
  move({ name, index }, place) {
    const shape = this.all[name];
    const [height, width] = this.sizeOf(shape);
    const snap = (/** @type {number} */ fraction, /** @type {number} */ count) =>
      clamp(
        Number((Math.round((fraction * count - 0.5) / shape.step) * shape.step).toFixed(6)),
        0,
        count - 1,
      );
    shape.points[index] = [snap(place.y, height), snap(place.x, width)];
    this.publish();
  }

  /**
   * Move the point to a place, or give the polygon a vertex there.
   * @param {Place} place
   * @returns {Handle | null} null if there is no shape
   */
  put(place) {
    const name = this.drawing ?? this.point ?? this.polygon;
    if (name === undefined) return null;
    let index = 0;
    if (name !== this.point) {
      const places = this.places(this.all[name]);
      const far = (/** @type {Place} */ a, /** @type {Place} */ b) =>
        Math.hypot(a.x - b.x, a.y - b.y);
      const detours = places.map((a, i) => {
        const b = places[(i + 1) % places.length];
        return far(a, place) + far(place, b) - far(a, b);
      });
      index = this.drawing ? places.length : detours.indexOf(Math.min(...detours)) + 1;
      this.all[name].points.splice(index, 0, [0, 0]);
    }
    this.move({ name, index }, place);
    return { name, index };
  }

  /** @param {Handle | null} handle */
  remove(handle) {
    if (!handle || this.all[handle.name].points.length <= 3) return;
    this.all[handle.name].points.splice(handle.index, 1);
    this.publish();
  }

  /** @param {boolean} on */
  drawAnew(on) {
    this.drawing = on ? (this.polygon ?? null) : null;
    if (this.drawing) this.all[this.drawing].points = [];
    else this.follow();
    this.repaint();
  }

  publish() {
    this.repaint();
    if (this.drawing && this.all[this.drawing].points.length < 3) return;
    this.model.set("_shapes", structuredClone(this.all));
    this.model.save_changes();
  }
}
