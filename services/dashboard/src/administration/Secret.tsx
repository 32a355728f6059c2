import { t } from "../language/translate";
import { Field } from "../ui/Field";

export const Secret = ({ label, value }: { label: string; value: string }) => (
  <div className="notice good" role="status">
    <Field
      label={label}
      className="code"
      value={value}
      readOnly
      autoFocus
      onChange={() => undefined}
      onFocus={({ target }) => target.select()}
      hint={t("Copy it now. It cannot be shown again.")}
    />
  </div>
);
