// The cards that are not pictures: plots, tables and surfaces.
import { Chart } from "./chart.js";
import { fontSize, freshContext, html, setText } from "./dom.js";
import { brief, typed } from "./numbers.js";

export class FigureCard {
  /** @param {string} kind "plot", "table" or "surface" */
  constructor(kind) {
    this.kind = kind;
    this.size = { width: 0, height: 0 };
    /** @type {any} */
    this.facts = undefined;
    this.stale = true;
    this.chart = kind === "plot" ? new Chart() : undefined;
    this.body =
      this.chart?.element ??
      (kind === "table"
        ? html("table.dip-table")
        : html("canvas", { role: "img", "aria-label": "Surface" }));
    this.title = html("span.dip-title");
    this.detail = html("span.dip-size");
    this.frame = html("div.dip-frame", {}, this.body);
    this.element = html(
      "figure.dip-card",
      {},
      html("figcaption", {}, this.title, this.detail),
      this.frame,
    );
  }

  /** @param {any} facts */
  update(facts) {
    [this.facts, this.stale] = [facts, true];
    setText(this.title, facts.title);
    this.title.title = facts.title;
  }

  /** @type {(width: number, height: number) => void} */
  resize(width, height) {
    [this.size, this.stale] = [{ width, height }, true];
    Object.assign(this.frame.style, { width: `${width}px`, height: `${height}px` });
  }

  paint() {
    if (!this.stale || !this.size.width) return;
    this.stale = false;
    if (this.kind === "table") return this.paintTable();
    if (this.kind === "surface") return this.paintSurface();
    const series = this.facts.series.map((/** @type {any} */ one) => ({
      ...one,
      x: typed(Float64Array, one.x),
      y: typed(Float64Array, one.y),
    }));
    this.chart?.draw({ ...this.facts, series }, this.size.width, this.size.height);
  }

  paintTable() {
    /** @type {{cells: string[][], mark: boolean[][]}} */
    const { cells, mark } = this.facts;
    const em = fontSize(this.frame);
    const longest = Math.max(2, ...cells.flat().map((text) => text.length));
    const width = Math.min(this.size.width / cells[0].length, Math.max(5.5, longest) * em);
    const height = Math.min(
      this.size.height / cells.length - 1,
      4.4 * em,
      Math.max(width, 1.6 * em),
    );
    const size = Math.min(1.35 * em, (width - 3) / (0.6 * longest), 0.75 * height);
    this.body.style.cssText = `width: ${width * cells[0].length}px; font-size: ${size}px; --dip-row: ${height}px`;
    const row = (/** @type {string[]} */ texts, /** @type {number} */ r) =>
      html(
        "tr",
        {},
        ...texts.map((text, c) => html(mark[r][c] ? "td.dip-marked" : "td", {}, text)),
      );
    this.body.replaceChildren(...cells.map(row));
  }

  /** Draw the mesh from back to front, seen from a corner. */
  paintSurface() {
    const { width, height } = this.size;
    const { columns, title } = this.facts;
    /** @type {Float64Array} */
    const heights = typed(Float64Array, this.facts.heights);
    const rows = heights.length / columns;
    const [least, most] = [Math.min(...heights), Math.max(...heights)];
    const [low, high] = [Math.min(least, 0), Math.max(most, 0)];
    const pen = freshContext(this.body, width, height);
    Object.assign(pen, {
      strokeStyle: "rgba(20, 40, 70, 0.45)",
      lineWidth: 0.6,
      lineJoin: "round",
    });
    for (let row = 0; row + 1 < rows; row++) {
      for (let column = 0; column + 1 < columns; column++) {
        let lift = 0;
        pen.beginPath();
        for (const [r, c] of [
          [row, column],
          [row, column + 1],
          [row + 1, column + 1],
          [row + 1, column],
        ]) {
          const level = (heights[r * columns + c] - low) / (high - low || 1);
          const [down, across] = [r / (rows - 1), c / (columns - 1)];
          pen.lineTo(
            width * (0.4 + 0.58 * across - 0.38 * down),
            height * (0.58 + 0.15 * across + 0.25 * down - 0.56 * level),
          );
          lift += level / 4;
        }
        pen.closePath();
        pen.fillStyle = `rgb(${209 - 184 * lift}, ${230 - 115 * lift}, ${255 - 38 * lift})`;
        pen.fill();
        pen.stroke();
      }
    }
    setText(this.detail, `peak ${brief(most >= -least ? most : least, 3)}`);
    this.body.ariaLabel = `${title}: a surface with heights from ${brief(least)} to ${brief(most)}`;
  }
}
