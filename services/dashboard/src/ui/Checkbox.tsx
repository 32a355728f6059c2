import type { Labelled } from "./FieldFrame";

export function Checkbox({ label, value, onChange, disabled }: Labelled<boolean> & { disabled?: boolean }) {
  return (
    <label className="tick">
      <input type="checkbox" checked={value} disabled={disabled} onChange={(change) => onChange(change.target.checked)} />
      {label}
    </label>
  );
}
