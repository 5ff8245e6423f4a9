import { type ComplexVector, hypot } from "@polyeig/core";
import type { VNode } from "vue";
import { formatNumber } from "../format.js";
import type { EigenRun } from "../jobs/eigen.js";
import { axisStyle, BLUE, Chart, type Ink, Legend, ORANGE } from "../plots/chart.js";

const COLORS = [BLUE, ORANGE];
const GRID = { left: 56, right: 14, top: 20, bottom: 46 };

/** The vector times the number that makes its largest entry 1, so that an undamped mode is real. */
function normalized({ re, im }: ComplexVector): number[][] {
  const top = re.reduce((best, _, k) => (hypot(re[k], im[k]) > hypot(re[best], im[best]) ? k : best), 0);
  const square = re[top] ** 2 + im[top] ** 2 || 1;
  const [c, s] = [re[top] / square, im[top] / square];
  return [Array.from(re, (x, k) => x * c + im[k] * s), Array.from(re, (x, k) => im[k] * c - x * s)];
}

type Drawn = (unknown: number, order: number) => boolean;

/** Which entries to draw, the default first. A model with several unknowns at each node shows its shape in one of them. */
export function unknownChoices(problem: string): Record<string, Drawn> {
  // The beam's first and last unknowns are both slopes.
  const choices: Record<string, Drawn> =
    problem === "damped_beam" ? { deflections: (i, order) => i % 2 === 1 && i < order - 1 } : {};
  choices.all = () => true;
  for (const stride of [2, 3, 6]) {
    for (let k = 0; k < stride; k++) choices[`number ${k + 1} of every ${stride}`] = (i) => i % stride === k;
  }
  return choices;
}

export function ModeShape({ vector, drawn }: { vector: ComplexVector; drawn: Drawn }): VNode {
  const option = (ink: Ink): Record<string, unknown> => ({
    grid: GRID,
    xAxis: { ...axisStyle(ink, "unknown"), min: 1, max: Math.max(2, vector.re.length), minInterval: 1 },
    yAxis: axisStyle(ink, "", { formatter: (value: number) => formatNumber(value) }),
    series: normalized(vector).map((part, k) => {
      const data = part.map((entry, i) => [i + 1, entry]).filter((_, i) => drawn(i, part.length));
      return {
        type: "line",
        color: COLORS[k],
        symbol: "circle",
        showSymbol: data.length <= 64,
        sampling: "minmax",
        silent: true,
        data,
      };
    }),
  });
  return (
    <div>
      <Chart class="plane" label="The entries of the eigenvector" option={option} />
      <Legend entries={["real part", "imaginary part"].map((label, k) => ({ label, color: COLORS[k] }))} />
    </div>
  );
}

/** The backward errors of each run, side by side. */
export function ErrorComparison({ runs }: { runs: readonly EigenRun[] }): VNode {
  const option = (ink: Ink): Record<string, unknown> => ({
    grid: GRID,
    xAxis: { ...axisStyle(ink, "number of the eigenvalue"), minInterval: 1 },
    yAxis: { ...axisStyle(ink, "", { formatter: (value: number) => formatNumber(value) }), type: "log" },
    series: runs.map(({ result }, k) => ({
      type: "scatter",
      color: COLORS[k],
      symbolSize: 5,
      silent: true,
      data: result.eigenvalues.map(({ backwardError = NaN }, i) => [i + 1, Math.max(backwardError, 1e-20)]),
    })),
  });
  return (
    <figure>
      <h3>Backward errors compared</h3>
      <Chart style={{ height: "260px" }} label="The backward error of each eigenvalue, by method" option={option} />
      <Legend entries={runs.map(({ label }, k) => ({ label, color: COLORS[k] }))} />
    </figure>
  );
}
