import { useId, type InputHTMLAttributes } from "react";
import { FieldFrame, type Labelled } from "./FieldFrame";

type InputProps = Omit<InputHTMLAttributes<HTMLInputElement>, "value" | "onChange">;

export function Field({ label, error, hint, onChange, suggestions, ...input }: Labelled<string> & InputProps & { suggestions?: string[] }) {
  const list = useId();
  return (
    <FieldFrame label={label} error={error} hint={hint}>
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
    </FieldFrame>
  );
}
