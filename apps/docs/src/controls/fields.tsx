import type { Ref, VNode } from "vue";
import type { Failure } from "../jobs/failure.js";

interface FieldProps {
  readonly id: string;
  readonly label: string;
  readonly hint?: string;
  /** Shown only if it names this field. */
  readonly failure?: Failure;
}

export function typedValue(event: Event): string {
  return (event.target as HTMLInputElement).value;
}

/** A label, a control and its hint or error. `control` gets the attributes that tie them together. */
export function field({ id, label, hint, failure }: FieldProps, control: (attributes: object) => VNode): VNode {
  const error = failure?.field === id ? failure.message : undefined;
  return (
    <div>
      <label for={id}>{label}</label>
      {control({ id, "aria-invalid": error !== undefined, "aria-describedby": `${id}-note` })}
      <div id={`${id}-note`}>
        {error !== undefined && (
          <p class="error" role="alert">
            {error}
          </p>
        )}
        {hint && <p class="hint">{hint}</p>}
      </div>
    </div>
  );
}

export function TextField(props: FieldProps & { model: Ref<string>; rows?: number }): VNode {
  const { model, rows } = props;
  const onInput = (event: Event): void => {
    model.value = typedValue(event);
  };
  const plain = { value: model.value, onInput, spellcheck: false, autocapitalize: "off", autocomplete: "off" } as const;
  return field(props, (attributes) =>
    rows ? <textarea rows={rows} {...attributes} {...plain} /> : <input type="text" {...attributes} {...plain} />,
  );
}

export function SelectField(props: FieldProps & { model: Ref<string>; options: readonly string[] }): VNode {
  const { model, options } = props;
  const onChange = (event: Event): void => {
    model.value = typedValue(event);
  };
  return field(props, (attributes) => (
    <select {...attributes} value={model.value} onChange={onChange}>
      {options.map((option) => (
        <option key={option}>{option}</option>
      ))}
    </select>
  ));
}

/** Radio buttons that look like tabs. `options` has a label for each value. */
export function Choice(props: { label: string; model: Ref<string>; options: Record<string, string> }): VNode {
  const { label, model, options } = props;
  const onChange = (event: Event): void => {
    model.value = typedValue(event);
  };
  return (
    <fieldset class="choice" aria-label={label}>
      {Object.entries(options).map(([value, text]) => (
        <label>
          <input type="radio" name={label} value={value} checked={model.value === value} onChange={onChange} />
          {text}
        </label>
      ))}
    </fieldset>
  );
}

/** When `off` it stays focusable, so that the keyboard does not lose its place. */
export function Button({ label, press, off }: { label: string; press: () => void; off?: boolean }): VNode {
  return (
    <button type="button" class="button" aria-disabled={off} onClick={() => off || press()}>
      {label}
    </button>
  );
}

export function submitting(action: () => void): (event: Event) => void {
  return (event) => {
    event.preventDefault();
    action();
  };
}
