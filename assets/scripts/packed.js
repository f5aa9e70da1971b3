// Arrays in Plotly's binary form, as layouts/shared/figure.py packs them.

/**
 * @param {Packed | number[]} values
 * @returns {Float32Array | number[]}
 */
export function unpack(values) {
  if (Array.isArray(values)) return values;
  const text = atob(values.bdata);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Float32Array(bytes.buffer);
}
