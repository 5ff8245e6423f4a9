import { writeCsv } from "@polyeig/io/write";
import { defineComponent, ref, shallowRef, type VNode } from "vue";
import { Warnings } from "../controls/status.js";
import { type Column, SortableTable } from "../controls/table.js";
import { Downloads, toJson } from "../download.js";
import { formatNumber, formatSeconds, shortenDecimal } from "../format.js";
import type { RootsAnswer } from "../jobs/roots.js";
import { BLUE } from "../plots/chart.js";
import { Plane, ZoomButtons } from "../plots/plane.js";
import { type View, viewAround } from "../plots/view.js";
import { logRadius, magnify } from "./discs.js";

/** Keeps the whole of the magnified disc in view. */
const UNIT_CORNERS = [
  { re: -1, im: -1 },
  { re: 1, im: 1 },
];

/** All that is shown of one answer. A new answer needs a new instance. */
export const RootsResults = defineComponent(
  ({ answer }: { answer: RootsAnswer }) => {
    const { result, seconds } = answer;
    const { roots } = result;
    const [selected, zoom] = [ref(0), shallowRef<View>()];
    const marks = roots.map((root) => ({
      re: Number(root.re),
      im: Number(root.im),
      radius: Number(root.radius),
      color: BLUE,
    }));
    const whole = viewAround(marks, true);
    const clusters = new Map(result.clusters.flatMap(({ indices }) => indices.map((k) => [k, indices] as const)));
    const groupOf = (k: number): readonly number[] => clusters.get(k) ?? [k];
    const radiusOf = (k: number): string => {
      const { radius } = roots[k];
      return typeof radius === "string" ? radius : formatNumber(radius);
    };
    const columns: Column[] = [
      { title: "Real part", value: (k) => marks[k].re, text: (k) => shortenDecimal(`${roots[k].re}`) },
      { title: "Imaginary part", value: (k) => marks[k].im, text: (k) => shortenDecimal(`${roots[k].im}`) },
      { title: "Radius", value: (k) => logRadius(roots[k]), text: radiusOf },
      { title: "In its cluster", value: (k) => groupOf(k).length, text: (k) => `${groupOf(k).length}` },
      { title: "Proved real", value: (k) => Number(roots[k].real), text: (k) => (roots[k].real ? "yes" : "no") },
    ];
    const files = {
      "roots.json": () => toJson(result),
      "roots.csv": () => writeCsv([["re", "im", "radius"], ...roots.map(({ re, im, radius }) => [re, im, radius])]),
    };
    const select = (position: number): void => {
      selected.value = position;
    };

    function closeUp(k: number): VNode {
      const root = roots[k];
      const drawable = Number.isFinite(logRadius(root));
      const discs = drawable
        ? magnify(
            groupOf(k).map((j) => roots[j]),
            root,
          )
        : [];
      return (
        <figure>
          <h3>{`The disc of root ${k + 1}`}</h3>
          {drawable ? (
            <Plane
              label="The disc, with the others of its cluster"
              axes={["real offset, in radii", "imaginary offset, in radii"]}
              view={viewAround([...discs, ...UNIT_CORNERS], true)}
              marks={discs.map((disc) => ({ ...disc, color: BLUE }))}
              selected={{ re: 0, im: 0 }}
            />
          ) : (
            <p>{logRadius(root) < 0 ? "This root is exact." : "This root has no finite disc."}</p>
          )}
          <p class="digits" data-testid="digits">
            {`re = ${root.re}`}
            <br />
            {`im = ${root.im}`}
            <br />
            {`radius = ${radiusOf(k)}`}
          </p>
        </figure>
      );
    }

    return (): VNode => (
      <section aria-label="Roots found">
        <h2 aria-live="polite">{`${roots.length} ${roots.length === 1 ? "root" : "roots"} in ${formatSeconds(seconds)}`}</h2>
        <p>The discs hold every true root, and a cluster of k discs holds exactly k.</p>
        <Warnings result={result} />
        <div class="columns wide">
          <figure>
            <h3>Roots</h3>
            <Plane
              label="The roots and their discs in the complex plane"
              axes={["Re x", "Im x"]}
              view={zoom.value ?? whole}
              marks={marks}
              selected={marks[selected.value]}
              select={select}
            />
            <ZoomButtons zoom={zoom} whole={whole} about={marks[selected.value]} />
          </figure>
          {roots.length > 0 && closeUp(selected.value)}
        </div>
        <SortableTable label="Roots" rows={roots.length} columns={columns} selected={selected.value} select={select} />
        <Downloads files={files} />
      </section>
    );
  },
  { props: ["answer"] },
);
