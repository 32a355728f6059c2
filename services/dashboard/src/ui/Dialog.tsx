import { useMutation } from "@tanstack/react-query";
import { useEffect, useId, useRef, useState, type ReactNode } from "react";
import { t } from "../language/translate";
import { Choice, errorOf, Field, Lines } from "./Field";
import { Failure } from "./States";

export interface Answers {
  reason: string;
  expiresAt?: string;
  /** As they were typed, by field. */
  details: Record<string, string | undefined>;
}

/** A further field of the request. With options, it is a choice. */
export interface Detail {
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
  details?: Detail[];
  act: (answers: Answers) => Promise<unknown>;
  /** Shows more about a refusal, under its message. */
  explainError?: (error: Error) => ReactNode;
}

interface Button {
  label: string;
  kind?: "primary" | "danger";
  /** A dialog that is open stays so, with what was typed. */
  hidden?: boolean;
}

/** A button that asks before it acts. */
export function Ask({ label, kind, hidden, ...question }: Question & Button) {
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
  const [typed, setTyped] = useState<Answers["details"]>({});

  // As it was when the dialog opened, so that it acts on the version that the user saw, whatever has arrived since.
  const [actAsAsked] = useState(() => act);
  const action = useMutation({ mutationFn: actAsAsked, onSuccess: () => dialog.current?.close() });
  useEffect(() => void dialog.current?.showModal(), [dialog]);

  return (
    <dialog ref={dialog} aria-labelledby={heading} onClose={onClose}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          action.mutate({ reason, details: typed, expiresAt: lastDay ? new Date(`${lastDay}T23:59:59`).toISOString() : undefined });
        }}
      >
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
            <Choice key={field} {...shared} options={options} />
          ) : (
            <Field key={field} {...shared} placeholder={placeholder} />
          );
        })}
        {reasonField && (
          <Lines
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
        <Failure error={action.error} shownElsewhere={["reason", "waiver", "expiresAt", ...details.map(({ field }) => field)]} />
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
