import { GALLERY } from "@polyeig/gallery";
import { reactive, ref, shallowRef, toRef, type VNode, watch } from "vue";
import { Button, Choice, field, SelectField, TextField } from "../controls/fields.js";
import type { Failure } from "../jobs/failure.js";
import type { Source } from "../jobs/problem.js";
import { inLikelyOrder } from "./file-order.js";

/** Sizes that solve at once. Other problems start at their own default. */
const QUICK_SIZES: Readonly<Record<string, string>> = { damped_beam: "100" };

function role(power: number): string {
  return ["constant", "times λ", "times λ²", "times λ³", "times λ⁴"][power] ?? `times λ^${power}`;
}

/** The inputs that name a problem: the gallery, pasted text or files. */
export function useSource(): { current(): Source; render(failure?: Failure): VNode[] } {
  const kind = ref("gallery");
  const [name, size, variables] = [ref("butterfly"), ref(""), ref("")];
  const texts = reactive(["2 -1\n-1 2", "0.1 0\n0 0.3", "1 0\n0 1"]);
  const files = shallowRef<File[]>([]);
  watch(name, () => {
    size.value = QUICK_SIZES[name.value] ?? "";
  });

  function gallery(failure?: Failure): VNode {
    return (
      <div class="columns" key="gallery">
        <SelectField
          id="problem"
          label="Problem"
          model={name}
          options={Object.keys(GALLERY)}
          hint={GALLERY[name.value].description}
        />
        <TextField id="size" label="Size" model={size} hint="Empty for the problem's default" failure={failure} />
      </div>
    );
  }

  function pasted(failure?: Failure): VNode {
    return (
      <div key="paste">
        <div class="columns">
          {texts.map((_, k) => (
            <TextField id={`A${k}`} label={`A${k}, ${role(k)}`} rows={4} model={toRef(texts, k)} failure={failure} />
          ))}
        </div>
        <p class="hint">
          Rows of numbers, spreadsheet cells, MATLAB or NumPy brackets, or Matrix Market. One matrix alone means Ax =
          λx.
        </p>
        <p class="buttons">
          <Button label="Add a coefficient" press={() => texts.push("")} />
          <Button label="Remove the last" press={() => texts.pop()} off={texts.length === 1} />
        </p>
      </div>
    );
  }

  function add(list?: FileList | null): void {
    const added = [...(list ?? [])];
    const kept = files.value.filter((file) => !added.some(({ name }) => name === file.name));
    files.value = inLikelyOrder([...kept, ...added]);
  }

  function fileRow(file: File, k: number, all: File[]): VNode {
    const show = (list: File[]): void => {
      files.value = list;
    };
    return (
      <div class="buttons" key={file.name}>
        <Button label="Move up" press={() => show(all.toSpliced(k - 1, 2, file, all[k - 1]))} off={k === 0} />
        <Button label="Remove" press={() => show(all.toSpliced(k, 1))} />
        <span>{all.length > 1 ? `${file.name}, ${role(k)}` : file.name}</span>
      </div>
    );
  }

  function dropped(failure?: Failure): VNode {
    const hint =
      "Matrix Market, .mat, .npy, .npz, JSON or CSV: one for each coefficient, or one with all. They stay on your computer.";
    const onChange = (event: Event): void => {
      const input = event.target as HTMLInputElement;
      add(input.files);
      input.value = "";
    };
    return (
      <div class="drop" key="files">
        {field({ id: "files", label: "Drop files here, or choose them", hint, failure }, (attributes) => (
          <input type="file" multiple {...attributes} onChange={onChange} />
        ))}
        {files.value.map(fileRow)}
        {files.value.length === 1 && (
          <TextField
            id="variables"
            label="Variables"
            model={variables}
            hint="Ascending, such as S,0,T. Empty for K, C, M or A0, A1, …"
            failure={failure}
          />
        )}
      </div>
    );
  }

  // A drop anywhere on these inputs counts, since the browser would otherwise leave the page to show the file.
  const dropping = {
    onDragover(event: DragEvent): void {
      if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
    },
    onDrop(event: DragEvent): void {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      kind.value = "files";
      add(event.dataTransfer.files);
    },
  };

  return {
    current(): Source {
      if (kind.value === "gallery") return { kind: "gallery", name: name.value, size: size.value };
      if (kind.value === "paste") return { kind: "paste", texts: [...texts] };
      return { kind: "files", files: files.value, variables: variables.value };
    },
    render: (failure) => [
      <Choice label="Source" model={kind} options={{ gallery: "Gallery", paste: "Paste", files: "Files" }} />,
      <div {...dropping}>{{ gallery, paste: pasted, files: dropped }[kind.value as Source["kind"]](failure)}</div>,
    ],
  };
}
