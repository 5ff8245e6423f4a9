import type { Levels } from "../jobs/eigen.js";

/** One scale for every problem, so that a colour always means the same. */
export const ERROR_CLASSES = [
  { limit: 1e-15, label: "≤ 1e-15", color: "#2f86d6" },
  { limit: 1e-13, label: "≤ 1e-13", color: "#1fb59b" },
  { limit: 1e-10, label: "≤ 1e-10", color: "#d9b300" },
  { limit: 1e-7, label: "≤ 1e-7", color: "#f0701a" },
  { limit: Infinity, label: "larger", color: "#d7193d" },
] as const;

export function errorColor(backwardError = Infinity): string {
  return (ERROR_CLASSES.find(({ limit }) => backwardError <= limit) ?? ERROR_CLASSES[4]).color;
}

const SIDE = 480;
const MOST_BANDS = 6;

/** The pseudospectra as nested translucent bands, with a legend. */
export function paintLevels({ values }: Levels): {
  image: HTMLCanvasElement;
  legend: { label: string; color: string }[];
} {
  const logs = values.map((row) => row.map((value) => Math.min(0, Math.max(-17, Math.log10(value)))));
  // A few points that happen to hit an eigenvalue should not stretch the scale.
  const sorted = logs.flat().sort((a, b) => a - b);
  const [low, high] = [sorted[Math.floor(sorted.length / 100)], sorted[sorted.length - 1]];
  const step = [0.25, 0.5, 1, 2].find((step) => step * MOST_BANDS >= high - low) ?? 3;
  const top = Math.floor(high / step) * step;
  const count = Math.max(1, Math.min(MOST_BANDS, Math.floor((top - low) / step) + 1));
  const opacity = (band: number): number => (0.75 * (band + 1)) / (count + 0.5);

  const picture = new ImageData(SIDE, SIDE);
  const cells = logs.length - 1;
  for (let y = 0; y < SIDE; y++) {
    for (let x = 0; x < SIDE; x++) {
      const [s, t] = [((x + 0.5) / SIDE) * cells, (1 - (y + 0.5) / SIDE) * cells];
      const [j, i] = [Math.floor(s), Math.floor(t)];
      const along = (row: number[]): number => row[j] + (s - j) * (row[j + 1] - row[j]);
      const level = along(logs[i]) + (t - i) * (along(logs[i + 1]) - along(logs[i]));
      const band = Math.min(count - 1, Math.floor((top - level) / step));
      picture.data.set([150, 110, 220, 255 * opacity(band)], 4 * (y * SIDE + x));
    }
  }
  const image = Object.assign(document.createElement("canvas"), { width: SIDE, height: SIDE });
  image.getContext("2d")?.putImageData(picture, 0, 0);
  const legend = Array.from({ length: count }, (_, band) => ({
    label: `≤ ${(10 ** (top - band * step)).toExponential(1).replace(".0", "")}`,
    color: `rgb(150 110 220 / ${opacity(band)})`,
  }));
  return { image, legend };
}
