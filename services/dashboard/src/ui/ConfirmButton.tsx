import { useMutation } from "@tanstack/react-query";
import { useEffect, useId, useRef, useState, type FormEvent, type ReactNode } from "react";
import { errorOf } from "../api/ApiError";
import { t } from "../language/translate";
import { ErrorNotice } from "./ErrorNotice";
import { Field } from "./Field";
import { Select } from "./Select";
import { TextArea } from "./TextArea";

export interface DialogAnswers {
  reason: string;
  expiresAt?: string;
  /** As they were typed, by field. */
  details: Record<string, string | undefined>;
}

/** An extra field of the dialog. With options, it is a select. */
export interface DialogField {
  field: string;
  label: string;
  placeholder?: string;
  options?: (readonly [string, string])[];
}

interface Question {
  title: string;
  explanation?: ReactNode;
  /** The field of the request that the reason goes into. Without it, none is asked for. */
  reasonField?: string;
  asksExpiry?: boolean;
  details?: DialogField[];
  act: (answers: DialogAnswers) => Promise<unknown>;
  /** Shows more about a refusal, under its message. */
  explainError?: (error: Error) => ReactNode;
}

interface Button {
  label: string;
  kind?: "primary" | "danger";
  /** Hides only the button. An open dialog stays open, with what was typed. */
  hidden?: boolean;
}

/** A button that asks before it acts. */
export function ConfirmButton({ label, kind, hidden, ...question }: Question & Button) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      {!hidden && (
        <button type="button" className={kind} onClick={() => setOpen(true)}>
          {label}
        </button>
      )}
      {isOpen && <Dialog {...question} label={label} onClose={() => setOpen(false)} />}
    </>
  );
}

function Dialog({
  title,
  explanation,
  reasonField,
  asksExpiry,
  details = [],
  act,
  explainError,
  label,
  onClose,
}: Question & { label: string; onClose: () => void }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  const [reason, setReason] = useState("");
  const [lastDay, setLastDay] = useState("");
  const [typed, setTyped] = useState<DialogAnswers["details"]>({});

  // The action is kept from when the dialog opened, so that it applies to the version that the user saw.
  const [actWhenOpened] = useState(() => act);
  const action = useMutation({ mutationFn: actWhenOpened, onSuccess: () => dialog.current?.close() });
  useEffect(() => {
    dialog.current?.showModal();
  }, []);

  function submit(event: FormEvent) {
    event.preventDefault();
    const expiresAt = lastDay ? new Date(`${lastDay}T23:59:59`).toISOString() : undefined;
    action.mutate({ reason, details: typed, expiresAt });
  }

  return (
    <dialog ref={dialog} aria-labelledby={heading} onClose={onClose}>
      <form className="stack" onSubmit={submit}>
        <h2 id={heading}>{title}</h2>
        {explanation && <p>{explanation}</p>}
        {details.map(({ field, label: name, placeholder, options }) => {
          const shared = {
            label: name,
            value: typed[field] ?? "",
            onChange: (text: string) => setTyped({ ...typed, [field]: text }),
            error: errorOf(action.error, field),
          };
          return options ? (
            <Select key={field} {...shared} options={options} />
          ) : (
            <Field key={field} {...shared} placeholder={placeholder} />
          );
        })}
        {reasonField && (
          <TextArea
            label={t("Reason")}
            value={reason}
            onChange={setReason}
            error={errorOf(action.error, reasonField) ?? errorOf(action.error, "reason")}
          />
        )}
        {asksExpiry && (
          <Field
            label={t("Last day of the licence")}
            type="date"
            max="9999-12-30"
            value={lastDay}
            onChange={setLastDay}
            error={errorOf(action.error, "expiresAt")}
          />
        )}
        <ErrorNotice error={action.error} shownElsewhere={["reason", "waiver", "expiresAt", ...details.map(({ field }) => field)]} />
        {action.error && explainError?.(action.error)}
        <div className="row end">
          <button type="button" onClick={() => dialog.current?.close()}>
            {t("Close")}
          </button>
          <button className="primary" disabled={action.isPending}>
            {action.isPending ? t("Working…") : label}
          </button>
        </div>
      </form>
    </dialog>
  );
}
