/** Control characters but the line feed, the marks that reorder text, and what XML forbids. */
const UNPRINTABLE = /[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;

/** Spells out what a terminal would obey, such as an escape sequence in a file. The spelling is also valid in JSON. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Whether standard error is a terminal that can redraw a line. */
export function isInteractive(): boolean {
  return Boolean(process.stderr.isTTY) && process.env.TERM !== "dumb";
}

/** For standard error. Any NO_COLOR that is not empty turns colour off. */
export function coloured(text: string, colour: "red" | "yellow"): string {
  return isInteractive() && !process.env.NO_COLOR ? `\x1b[${colour === "red" ? 31 : 33}m${text}\x1b[39m` : text;
}
