// Numbers: read from the wire, held in range, and written out.

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/**
 * View binary data as numbers. It may arrive as a view that starts anywhere in its buffer.
 * @param {any} Type such as Float64Array
 * @param {DataView | ArrayBuffer} data
 * @returns {any}
 */
export function typed(Type, data) {
  const { buffer, byteOffset, byteLength } = ArrayBuffer.isView(data) ? data : new DataView(data);
  const size = Type.BYTES_PER_ELEMENT;
  if (byteOffset % size === 0) return new Type(buffer, byteOffset, byteLength / size);
  return new Type(buffer.slice(byteOffset, byteOffset + byteLength));
}

/**
 * Write a number to so many significant digits, but never round off a whole number's digits.
 * @param {number} value
 * @param {number} [digits]
 */
export function brief(value, digits = 4) {
  const size = Math.abs(value);
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
  if (size >= 1e15 || (size > 0 && size < 1e-4))
    return value.toExponential(Math.min(digits - 2, 2));
  return String(size >= 10 ** (digits - 1) ? Math.round(value) : Number(value.toPrecision(digits)));
}

/**
 * A background whose strength shows a weight's size, and whose color repeats its sign.
 * @param {number} value
 * @param {number} largest
 */
export function tint(value, largest) {
  const strength = 0.38 * Math.sqrt(Math.abs(value) / (largest || 1));
  return `rgba(${value < 0 ? "240, 110, 20" : "30, 130, 240"}, ${strength})`;
}

/** @type {(rows: number[][]) => number} */
export const largestSize = (rows) => Math.max(0, ...rows.flat().map(Math.abs));
