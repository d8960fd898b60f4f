// A quick hash that tells one version of a text from another. It is not proof against someone who seeks a collision.

/** Of 53 bits, so that a number holds it. Each of two lanes multiplies by an odd constant and folds its high bits down. */
export function hashOf(text: string): number {
  let low = text.length;
  let high = ~low;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    low = Math.imul(low ^ code, 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high + code, 0x85ebca77);
    high ^= high >>> 13;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
