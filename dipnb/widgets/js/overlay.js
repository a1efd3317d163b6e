// What is drawn over a picture: pixel values, tile lines, outlines and handles.
import { brief } from "./numbers.js";

/**
 * @typedef {import("./picture.js").Picture} Picture
 * @typedef {import("./view.js").Placement} Placement
 * @typedef {import("./view.js").Size} Size
 * @typedef {CanvasRenderingContext2D} Pen
 */

export const SCALE_FOR_NUMBERS = 22;
const YELLOW = "#ffc400";

/**
 * Stroke the current path with a dark edge, so that it shows on any gray.
 * @type {(pen: Pen, color: string, width: number) => void}
 */
function strokeEdged(pen, color, width) {
  Object.assign(pen, { strokeStyle: "rgba(0, 0, 0, 0.55)", lineWidth: width + 1.5 });
  pen.stroke();
  Object.assign(pen, { strokeStyle: color, lineWidth: width });
  pen.stroke();
}

/** @type {(pen: Pen, canvas: HTMLCanvasElement, place: Placement) => void} */
export function paintCopy(pen, canvas, { left, top, scale }) {
  pen.imageSmoothingEnabled = scale * devicePixelRatio < 1;
  pen.imageSmoothingQuality = "high";
  pen.drawImage(canvas, left, top, canvas.width * scale, canvas.height * scale);
}

/** @type {(pen: Pen, picture: Picture, place: Placement, stage: Size) => void} */
export function paintNumbers(pen, picture, { left, top, scale }, stage) {
  const { width, height, channels } = picture.facts;
  if (scale < SCALE_FOR_NUMBERS * (channels > 1 ? 1.6 : 1)) return;
  const range = (
    /** @type {number} */ start,
    /** @type {number} */ room,
    /** @type {number} */ count,
  ) => [
    Math.max(0, Math.floor(-start / scale)),
    Math.min(count, Math.ceil((room - start) / scale)),
  ];
  const [[row0, row1], [column0, column1]] = [
    range(top, stage.height, height),
    range(left, stage.width, width),
  ];
  pen.beginPath();
  for (let row = row0; row < row1; row++)
    pen.rect(left + column0 * scale, top + row * scale, (column1 - column0) * scale, scale);
  for (let column = column0; column < column1; column++)
    pen.rect(left + column * scale, top + row0 * scale, scale, (row1 - row0) * scale);
  Object.assign(pen, { strokeStyle: "rgba(128, 128, 128, 0.35)", lineWidth: 1 });
  pen.stroke();

  pen.globalAlpha = picture.exact ? 1 : 0.45; // during a drag they are the screen's rounded values
  const size = Math.min(20, Math.max(10, scale * 0.3), scale / (channels + 0.4));
  const digits = scale >= 40 ? 4 : 3;
  Object.assign(pen, {
    font: `${size}px system-ui, sans-serif`,
    textAlign: "center",
    textBaseline: "middle",
  });
  for (let row = row0; row < row1; row++) {
    for (let column = column0; column < column1; column++) {
      pen.fillStyle = picture.brightness(row, column) > 118 ? "#000" : "#fff";
      picture.at(row, column).forEach((value, channel) => {
        const y = top + (row + 0.5) * scale + (channel - (channels - 1) / 2) * size + 1;
        const text = brief(Math.abs(value) < 1 ? Number(value.toFixed(digits - 1)) : value, digits);
        pen.fillText(text, left + (column + 0.5) * scale, y, scale - 3);
      });
    }
  }
  pen.globalAlpha = 1;
}

/** @type {(pen: Pen, picture: Picture, place: Placement, profile: number | null) => void} */
export function paintGuides(pen, picture, { left, top, scale }, profile) {
  const { grid, box, width, height } = picture.facts;
  const line = (/** @type {number[]} */ ...[x0, y0, x1, y1]) => {
    pen.moveTo(left + x0 * scale, top + y0 * scale);
    pen.lineTo(left + x1 * scale, top + y1 * scale);
  };
  if (grid && Math.min(...grid) * scale >= 3) {
    pen.beginPath();
    for (let y = grid[0]; y < height; y += grid[0]) line(0, y, width, y);
    for (let x = grid[1]; x < width; x += grid[1]) line(x, 0, x, height);
    Object.assign(pen, { strokeStyle: "rgba(255, 196, 0, 0.75)", lineWidth: 1 });
    pen.stroke();
  }
  if (box) {
    pen.beginPath();
    pen.rect(left + box[1] * scale, top + box[0] * scale, box[3] * scale, box[2] * scale);
    strokeEdged(pen, "#00c8ff", 2);
  }
  if (profile !== null) {
    const row = Math.floor(profile * height);
    pen.beginPath();
    // Once pixels are large, two lines frame the row and leave its values readable.
    for (const y of scale >= 8 ? [row, row + 1] : [row + 0.5]) line(0, y, width, y);
    pen.setLineDash([6, 4]);
    strokeEdged(pen, YELLOW, 1);
    pen.setLineDash([]);
  }
}

/**
 * @param {Pen} pen
 * @param {number[][]} points as x and y on the stage
 * @param {number} radius of each handle
 * @param {boolean} outlined
 */
export function paintShape(pen, points, radius, outlined) {
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
  pen.closePath();
  if (outlined && points.length > 1) strokeEdged(pen, YELLOW, 1.5);
  for (const [x, y] of points) {
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    strokeEdged(pen, YELLOW, 3);
  }
}
