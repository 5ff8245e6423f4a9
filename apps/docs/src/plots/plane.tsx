import type { Complex } from "@polyeig/core";
import type { Ref, VNode } from "vue";
import { Button } from "../controls/fields.js";
import { axisStyle, Chart, type Ink, ORANGE } from "./chart.js";
import { isFinitePoint, type Span, type View, zoomed } from "./view.js";

export interface Mark extends Complex {
  readonly color: string;
  /** Of a disc to draw around the point. */
  readonly radius?: number;
  /** The diameter in pixels of a hollow ring, in place of a dot. */
  readonly ring?: number;
}

interface Props {
  readonly label: string;
  readonly axes: readonly [string, string];
  readonly view: View;
  readonly marks: readonly Mark[];
  readonly selected?: Complex;
  readonly backdrop?: { readonly view: View; readonly image: HTMLCanvasElement };
  /** Called with the position in `marks` of the dot nearest to a click. */
  select?(position: number): void;
}

interface Coordinates {
  coord(point: number[]): number[];
}

/** In pixels: a finger need not hit a dot exactly. */
const REACH = 24;

/** The axes count in a power of ten, so that labels are short and the library never meets an extreme number. */
function powerOf({ centre, half }: Span): number {
  const power = Math.max(-300, Math.floor(Math.log10(Math.abs(centre) + half)));
  return Math.abs(power) > 3 ? power : 0;
}

/** Points of the complex plane with their discs, in a square. */
export function Plane({ label, axes, view, marks, selected, backdrop, select }: Props): VNode {
  const spans = [view.re, view.im];
  const powers = spans.map(powerOf);
  const place = ({ re, im }: Complex): number[] => [re / 10 ** powers[0], im / 10 ** powers[1]];
  const meets = ({ re, im }: Complex, margin = 0): boolean =>
    Math.abs(re - view.re.centre) <= view.re.half + margin && Math.abs(im - view.im.centre) <= view.im.half + margin;
  const discs = marks.filter(
    (mark) =>
      mark.radius && mark.radius > view.re.half / 200 && mark.radius < view.re.half * 1e3 && meets(mark, mark.radius),
  );

  function axis(ink: Ink, k: number): object {
    const [centre, half] = [spans[k].centre, spans[k].half].map((x) => x / 10 ** powers[k]);
    const name = powers[k] ? `${axes[k]} / 1e${powers[k]}` : axes[k];
    const formatter = (value: number): string => `${Number(value.toPrecision(12))}`;
    const labels = {
      formatter,
      showMinLabel: false,
      showMaxLabel: false,
      rotate: 90 * k,
      align: "center",
      margin: 8 + 4 * k,
    };
    return { ...axisStyle(ink, name, labels), min: centre - half, max: centre + half };
  }

  function shapes(count: number, z: number, draw: (k: number, pixels: (point: Complex) => number[]) => object): object {
    const renderItem = ({ dataIndex }: { dataIndex: number }, api: Coordinates): object =>
      draw(dataIndex, (point) => api.coord(place(point)));
    const data = Array(count).fill(place({ re: view.re.centre, im: view.im.centre }));
    return { type: "custom", clip: true, silent: true, z, progressive: 0, data, renderItem };
  }

  function drawBackdrop(_: number, pixels: (point: Complex) => number[]): object {
    const {
      view: { re, im },
      image,
    } = backdrop as NonNullable<Props["backdrop"]>;
    const [x, y] = pixels({ re: re.centre - re.half, im: im.centre + im.half });
    const [right, bottom] = pixels({ re: re.centre + re.half, im: im.centre - im.half });
    return { type: "image", style: { image, x, y, width: right - x, height: bottom - y } };
  }

  function drawDisc(k: number, pixels: (point: Complex) => number[]): object {
    const { re, im, radius = 0 } = discs[k];
    const [cx, cy] = pixels(discs[k]);
    const r = pixels({ re: re + radius, im })[0] - cx;
    return { type: "circle", shape: { cx, cy, r }, style: { fill: `${ORANGE}0c`, stroke: ORANGE } };
  }

  function option(ink: Ink): Record<string, unknown> {
    const outline: Mark[] = selected ? [{ re: selected.re, im: selected.im, color: ink.text, ring: 18 }] : [];
    const data = [...marks, ...outline]
      .filter((mark) => meets(mark))
      .map((mark) => ({
        value: place(mark),
        symbolSize: mark.ring ?? (marks.length > 300 ? 5 : 8),
        itemStyle: mark.ring
          ? { color: "transparent", borderColor: mark.color, borderWidth: 1.5 }
          : { color: mark.color },
      }));
    return {
      grid: { left: 46, right: 20, top: 20, bottom: 46, show: true, borderColor: ink.grid, outerBoundsMode: "none" },
      xAxis: axis(ink, 0),
      yAxis: axis(ink, 1),
      series: [
        shapes(backdrop ? 1 : 0, 1, drawBackdrop),
        shapes(discs.length, 2, drawDisc),
        { type: "scatter", z: 3, progressive: 0, silent: !select, itemStyle: { opacity: 1 }, data },
      ],
    };
  }

  function pick(at: readonly number[], pixel: readonly number[]): void {
    let [nearest, least] = [-1, REACH];
    for (const [k, mark] of marks.entries()) {
      if (mark.ring || !isFinitePoint(mark)) continue;
      const distance = Math.hypot(...place(mark).map((x, axis) => (x - at[axis]) / pixel[axis]));
      if (distance < least) [nearest, least] = [k, distance];
    }
    if (nearest >= 0) select?.(nearest);
  }

  return <Chart class="plane" label={label} option={option} pick={pick} />;
}

/** Buttons that move a view about the selected point. `zoom` is empty for the whole view. */
export function ZoomButtons({
  zoom,
  whole,
  about,
}: {
  zoom: Ref<View | undefined>;
  whole: View;
  about?: Complex;
}): VNode {
  const show = (view?: View): void => {
    zoom.value = view;
  };
  return (
    <div class="buttons">
      <Button label="Zoom in" press={() => show(zoomed(zoom.value ?? whole, 4, about))} />
      <Button label="Zoom out" press={() => show(zoomed(zoom.value ?? whole, 1 / 4))} />
      <Button label="Show all" press={() => show()} off={!zoom.value} />
    </div>
  );
}
