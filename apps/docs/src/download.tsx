import type { VNode } from "vue";
import { Button } from "./controls/fields.js";

/** JSON with typed arrays as lists. An infinite number becomes null, as in the command's output. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_, part) => (part instanceof Float64Array ? [...part] : part));
}

function save(name: string, content: string | Uint8Array): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A button for each file, whose content is made only when it is asked for. */
export function Downloads({ files }: { files: Record<string, () => string | Uint8Array> }): VNode {
  return (
    <div class="buttons">
      {Object.entries(files).map(([name, content]) => (
        <Button label={`Download ${name.split(".")[1].toUpperCase()}`} press={() => save(name, content())} />
      ))}
    </div>
  );
}
