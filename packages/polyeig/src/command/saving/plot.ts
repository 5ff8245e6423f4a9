import type { Complex } from "@polyeig/core";
// The library as one file, which loads several times faster than its hundreds of modules.
import { init } from "echarts/dist/echarts.esm.min";
import { printable } from "../output/terminal.js";

export interface Plot {
  readonly title: string;
  /** What the points are, in the plural. */
  readonly noun: string;
  readonly points: readonly (Complex & { readonly converged: boolean; readonly radius?: number })[];
  /** Whether a circle must look round. A spectrum is often a million times taller than wide. */
  readonly equalAxes: boolean;
}

interface Axis {
  /** The axis counts in units of 10 to this power, so that the library never meets an extreme number. */
  readonly power: number;
  readonly min: number;
  readonly max: number;
  readonly interval: number;
}

/** In pixels. */
const SIDE = 560;
const MARGIN = 90;
const CORNERS = 64;
const MOST_DISCS = 2000;

/** Points of the complex plane, and those of their discs that are large enough to see, as an SVG document. */
export function drawPlot({ title, noun, points: all, equalAxes }: Plot): string {
  const points = all.filter(({ re, im }) => Number.isFinite(re) && Number.isFinite(im));
  const largest = points.reduce((most, { re, im }) => Math.max(most, Math.abs(re), Math.abs(im)), 0) || 1;
  // A disc far larger than the picture would shrink all else to a dot.
  const reach = (radius = 0): number => (radius <= largest ? radius : 0);
  const extents = (["re", "im"] as const).map((part) => {
    const low = points.reduce((least, z) => Math.min(least, z[part] - reach(z.radius)), points[0]?.[part] ?? 0);
    const high = points.reduce((most, z) => Math.max(most, z[part] + reach(z.radius)), low);
    return { centre: low / 2 + high / 2, half: Math.max(high / 2 - low / 2, 1e-9 * largest) };
  });
  const widest = Math.max(extents[0].half, extents[1].half, points.length < 2 ? largest / 2 : 0);
  const [x, y] = extents.map(({ centre, half }) =>
    axisAround(centre, equalAxes || half <= 1e-9 * largest ? widest : half),
  );
  const place = (re: number, im: number): number[] => [re / 10 ** x.power, im / 10 ** y.power];
  const pixel = ((x.max - x.min) / SIDE) * 10 ** x.power;
  const withDisc = points.filter(({ radius }) => radius !== undefined);
  const discs = withDisc.filter(({ radius }) => reach(radius) > pixel).slice(0, MOST_DISCS);
  const outlines = discs.flatMap(({ re, im, radius = 0 }) => [
    ...Array.from({ length: CORNERS + 1 }, (_, k) => {
      const angle = (2 * Math.PI * k) / CORNERS;
      return place(re + radius * Math.cos(angle), im + radius * Math.sin(angle));
    }),
    ["-", "-"],
  ]);

  const failed = points.filter(({ converged }) => !converged);
  const notes = [
    `${points.length} ${noun}`,
    all.length > points.length && `${all.length - points.length} at infinity not shown`,
    failed.length > 0 && `${failed.length} not converged, in red`,
    withDisc.length > discs.length && `${withDisc.length - discs.length} discs too small or large to draw`,
  ];
  const axis = (name: string, { power, ...range }: Axis): object => ({
    ...range,
    type: "value",
    name: power ? `${name} / 1e${power}` : name,
    nameLocation: "middle",
    nameGap: 50,
    axisLabel: { hideOverlap: true, formatter: (value: number): string => `${Number(value.toPrecision(13))}` },
  });
  const dots = (list: typeof points, color: string): object => ({
    type: "scatter",
    symbolSize: points.length > 500 ? 3 : 6,
    progressive: 0,
    itemStyle: { color },
    data: list.map(({ re, im }) => place(re, im)),
  });
  const size = SIDE + 2 * MARGIN;
  const chart = init(null, null, { renderer: "svg", ssr: true, width: size, height: size });
  try {
    chart.setOption({
      animation: false,
      backgroundColor: "white",
      title: { text: printable(title.slice(0, 70)), subtext: notes.filter(Boolean).join("; "), left: "center" },
      grid: { left: MARGIN, top: MARGIN, width: SIDE, height: SIDE, outerBoundsMode: "none" },
      xAxis: axis("real part", x),
      yAxis: axis("imaginary part", y),
      series: [
        { type: "line", showSymbol: false, lineStyle: { color: "#e69f00", width: 1 }, data: outlines },
        dots(
          points.filter(({ converged }) => converged),
          "#0072b2",
        ),
        dots(failed, "#d7191c"),
      ],
    });
    return chart.renderToSVGString();
  } finally {
    chart.dispose();
  }
}

/** A range with round ends. Its length depends on `half` alone, so that equal halves give equal scales. */
function axisAround(centre: number, half: number): Axis {
  const exponent = Math.max(-300, Math.floor(Math.log10(half)));
  const power = Math.abs(exponent) > 3 ? exponent : 0;
  const [middle, reach] = [centre / 10 ** power, Math.max(half, 1e-300) / 10 ** power];
  const decade = 10 ** Math.floor(Math.log10(reach / 4));
  const interval = decade * ([1, 2, 5].find((step) => step * decade >= reach / 4) ?? 10);
  const [at, steps] = [Math.round(middle / interval), Math.ceil(reach / interval + 0.5)];
  return { power, min: (at - steps) * interval, max: (at + steps) * interval, interval };
}
