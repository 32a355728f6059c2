import { FieldFrame, type Labelled } from "./FieldFrame";

export function TextArea({
  value,
  onChange,
  rows = 3,
  readOnly,
  isCode,
  ...frame
}: Labelled<string> & { rows?: number; readOnly?: boolean; isCode?: boolean }) {
  return (
    <FieldFrame {...frame}>
      {(control) => (
        <textarea
          {...control}
          value={value}
          rows={rows}
          readOnly={readOnly}
          className={isCode ? "code" : undefined}
          spellCheck={!isCode}
          onChange={(change) => onChange(change.target.value)}
        />
      )}
    </FieldFrame>
  );
}
