// One counter gives identity tokens and logical times. Only their order and equality matter, never their size.

let time = 16;

export function tick(): number {
  return ++time;
}
