import { computed, defineComponent, ref, type VNode, watch } from "vue";
import { Button } from "./fields.js";

/** Rows are known by their positions. */
export interface Column {
  readonly title: string;
  /** What the column sorts by. Rows without it go last. */
  value(row: number): number | undefined;
  text(row: number): string;
}

interface Props {
  readonly label: string;
  readonly rows: number;
  readonly columns: readonly Column[];
  readonly selected: number;
  select(row: number): void;
}

const PAGE = 12;

/** A table that sorts by any column, a page at a time, and turns to the row that is selected. */
export const SortableTable = defineComponent(
  (props: Props) => {
    const sorting = ref({ column: 0, sign: 1 });
    const page = ref(0);
    const columns = computed((): Column[] => [
      { title: "No.", value: (row) => row, text: (row) => `${row + 1}` },
      ...props.columns,
    ]);
    const order = computed(() => {
      const { column, sign } = sorting.value;
      const keys = Array.from({ length: props.rows }, (_, row) => sign * (columns.value[column]?.value(row) ?? NaN));
      const missing = (row: number): number => Number(Number.isNaN(keys[row]));
      return [...keys.keys()].sort((a, b) => missing(a) - missing(b) || keys[a] - keys[b] || a - b);
    });
    watch([() => props.selected, () => props.rows], () => {
      page.value = Math.floor(Math.max(0, order.value.indexOf(props.selected)) / PAGE);
    });

    function sortBy(column: number): void {
      sorting.value = { column, sign: sorting.value.column === column ? -sorting.value.sign : 1 };
      page.value = 0;
    }

    function header({ title }: Column, k: number): VNode {
      const sign = sorting.value.column === k ? sorting.value.sign : 0;
      return (
        <th scope="col" aria-sort={(["descending", "none", "ascending"] as const)[sign + 1]}>
          <button type="button" onClick={() => sortBy(k)}>
            {title}
            <span aria-hidden="true">{[" ↓", " ↕", " ↑"][sign + 1]}</span>
          </button>
        </th>
      );
    }

    function line(row: number): VNode {
      const selected = row === props.selected;
      return (
        <tr key={row} class={{ selected }} onClick={() => props.select(row)}>
          <td>
            <button type="button" aria-label={`Select number ${row + 1}`} aria-pressed={selected}>
              {row + 1}
            </button>
          </td>
          {props.columns.map((column) => (
            <td>{column.text(row)}</td>
          ))}
        </tr>
      );
    }

    return (): VNode => {
      const [start, end] = [page.value * PAGE, Math.min(props.rows, (page.value + 1) * PAGE)];
      return (
        <div>
          <div class="scroll">
            <table aria-label={props.label}>
              <thead>
                <tr>{columns.value.map(header)}</tr>
              </thead>
              <tbody>{order.value.slice(start, end).map(line)}</tbody>
            </table>
          </div>
          {props.rows > PAGE && (
            <p class="buttons">
              <Button label="Previous" press={() => page.value--} off={start === 0} />
              <Button label="Next" press={() => page.value++} off={end === props.rows} />
              {`${start + 1} to ${end} of ${props.rows}`}
            </p>
          )}
        </div>
      );
    };
  },
  { props: ["label", "rows", "columns", "selected", "select"] },
);
