import { FieldFrame, type Labelled } from "./FieldFrame";

export function Select<T extends string>({
  value,
  onChange,
  options,
  disabled,
  ...frame
}: Labelled<T> & { options: (readonly [T, string])[]; disabled?: boolean }) {
  // A shared address may hold a value that is not among the options. It is shown too, or it would filter without being seen.
  const isListed = options.some(([option]) => option === value);
  const all = isListed ? options : [...options, [value, value] as const];
  return (
    <FieldFrame {...frame}>
      {(control) => (
        <select {...control} value={value} disabled={disabled} onChange={(change) => onChange(change.target.value as T)}>
          {all.map(([option, text]) => (
            <option key={option} value={option}>
              {text}
            </option>
          ))}
        </select>
      )}
    </FieldFrame>
  );
}
