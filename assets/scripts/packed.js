// Binary data that comes as text: files, and arrays as layouts/shared/figure.py packs them.

/** @param {string} base64 */
export function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/**
 * @param {Packed | number[]} values
 * @returns {Float32Array | Uint16Array | number[]}
 */
export function unpack(values) {
  if (Array.isArray(values)) return values;
  const { buffer } = bytesOf(values.bdata);
  return values.dtype === "u2" ? new Uint16Array(buffer) : new Float32Array(buffer);
}
