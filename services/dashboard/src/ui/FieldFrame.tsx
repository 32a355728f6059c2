import { useId, type ReactNode } from "react";

export interface Labelled<T> {
  label: string;
  value: T;
  onChange: (value: T) => void;
  error?: string;
  hint?: string;
}

export function FieldFrame({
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
