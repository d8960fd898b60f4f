// Which files are ERB. It stands apart from the parser, which the main thread does not load.

export function isErbName(path: string): boolean {
  return /\.erb$/i.test(path);
}
