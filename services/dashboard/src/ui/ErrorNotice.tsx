import { fieldErrorsOf, hasStatus } from "../api/ApiError";
import { t } from "../language/translate";

const maxMessagesShown = 200;

/**
 * @param shownElsewhere The fields that show their own errors.
 * @param retry Given only for a read, which is safe to repeat.
 */
export function ErrorNotice({
  error,
  shownElsewhere = [],
  retry,
}: {
  error?: Error | null;
  shownElsewhere?: string[];
  retry?: () => unknown;
}) {
  if (!error) {
    return null;
  }

  const fields = Object.entries(fieldErrorsOf(error));
  const others = fields.filter(([field]) => !shownElsewhere.includes(field)).flatMap(([, messages]) => messages);
  let headline = error.message;
  const isValidationError = hasStatus(error, 400) && fields.length > 0 && !retry;
  if (isValidationError) {
    headline = others.length === 0 ? t("Nothing was stored. Correct the marked fields.") : t("Nothing was stored, because of this:");
  }

  return (
    <div className="notice bad stack" role="alert">
      <p>{headline}</p>
      {others.length > 0 && (
        <ul className="bullets">
          {others.slice(0, maxMessagesShown).map((message, index) => (
            <li key={index}>{message}</li>
          ))}
          {others.length > maxMessagesShown && <li>{t("and {0} more", others.length - maxMessagesShown)}</li>}
        </ul>
      )}
      {retry && <button onClick={retry}>{t("Try again")}</button>}
    </div>
  );
}
