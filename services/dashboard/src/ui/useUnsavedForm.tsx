import { useCallback, useState } from "react";
import { accessKey } from "../api/accessKey";
import { t } from "../language/translate";

const unsaved = new Map<string, unknown>();
accessKey.subscribe(() => unsaved.clear());

/** The state of a form. Unsaved edits are kept while the user looks at another screen. */
export function useUnsavedForm<T>(name: string, start: () => T) {
  const [state, setState] = useState(() => (unsaved.get(name) as T | undefined) ?? start());
  const [isResumed, setResumed] = useState(unsaved.has(name));

  const edit = useCallback(
    (update: (typed: T) => T) => {
      const edited = update((unsaved.get(name) as T | undefined) ?? state);
      unsaved.set(name, edited);
      setState(edited);
    },
    [name, state],
  );

  function reset(stored: T) {
    unsaved.delete(name);
    setState(stored);
    setResumed(false);
  }

  const notice = isResumed && (
    <div className="notice row spread" role="status">
      {t("These edits are not saved yet.")}
      <button type="button" className="small" onClick={() => reset(start())}>
        {t("Discard them")}
      </button>
    </div>
  );
  return { state, edit, reset, notice };
}
