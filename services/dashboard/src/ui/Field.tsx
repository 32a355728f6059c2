import { useId, type InputHTMLAttributes, type ReactNode } from "react";
import { Problem } from "../api/client";
import { language } from "../language/translate";

interface Labelled<T> {
  label: string;
  value: T;
  onChange: (value: T) => void;
  error?: string;
  hint?: string;
}

/** The server's cause for one field, less the place, which the field itself now shows. */
export function errorOf(error: Error | null | undefined, field: string): string | undefined {
  const messages = error instanceof Problem ? error.errors[field] : undefined;
  return messages?.map((message) => message.replace(/^body, \$\.\S+( \(.*?\))?: /, "")).join(" ");
}

function Frame({
  label,
  error,
  hint,
  children,
}: Pick<Labelled<unknown>, "label" | "error" | "hint"> & { children: (control: object) => ReactNode }) {
  const id = useId();
  const note = error || hint;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, "aria-invalid": error ? true : undefined, "aria-describedby": note ? `${id}-note` : undefined })}
      {note && (
        <p id={`${id}-note`} className={error ? "field-error" : "faint"}>
          {note}
        </p>
      )}
    </div>
  );
}

type InputProps = Omit<InputHTMLAttributes<HTMLInputElement>, "value" | "onChange">;

export function Field({ label, error, hint, onChange, suggestions, ...input }: Labelled<string> & InputProps & { suggestions?: string[] }) {
  const list = useId();
  return (
    <Frame {...{ label, error, hint }}>
      {(control) => (
        <>
          <input
            autoComplete="off"
            {...control}
            {...input}
            list={suggestions && list}
            onChange={(change) => onChange(change.target.value)}
          />
          {suggestions && (
            <datalist id={list}>
              {suggestions.map((text) => (
                <option key={text} value={text} />
              ))}
            </datalist>
          )}
        </>
      )}
    </Frame>
  );
}

export function Lines({
  value,
  onChange,
  rows = 3,
  readOnly,
  isCode,
  ...frame
}: Labelled<string> & { rows?: number; readOnly?: boolean; isCode?: boolean }) {
  return (
    <Frame {...frame}>
      {(control) => (
        <textarea
          {...control}
          {...{ value, rows, readOnly }}
          className={isCode ? "code" : undefined}
          spellCheck={!isCode}
          onChange={(change) => onChange(change.target.value)}
        />
      )}
    </Frame>
  );
}

export function Choice<T extends string>({
  value,
  onChange,
  options,
  disabled,
  ...frame
}: Labelled<T> & { options: (readonly [T, string])[]; disabled?: boolean }) {
  // A value from a shared address is shown even if it is not among the choices, or a filter would work unseen.
  const all = options.some(([option]) => option === value) ? options : [...options, [value, value] as const];
  return (
    <Frame {...frame}>
      {(control) => (
        <select {...control} {...{ value, disabled }} onChange={(change) => onChange(change.target.value as T)}>
          {all.map(([option, text]) => (
            <option key={option} value={option}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Frame>
  );
}

export function Tick({ label, value, onChange, disabled }: Labelled<boolean> & { disabled?: boolean }) {
  return (
    <label className="tick">
      <input type="checkbox" checked={value} disabled={disabled} onChange={(change) => onChange(change.target.checked)} />
      {label}
    </label>
  );
}

/** A number as it was typed, with either decimal mark. What is no number stays text, for the server to name. */
export function numberFrom(text: string): number | string | undefined {
  // To a reader of English, 1,200 may be a thousand times what it is to others.
  if (language.get() === "en" && /^[+−-]?[1-9]\d{0,2},\d{3}$/.test(text.trim())) {
    return text;
  }

  const plain = text.trim().replace(",", ".").replace("−", "-");
  return plain === "" ? undefined : /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : text;
}
