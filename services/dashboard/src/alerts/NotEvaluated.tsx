import { api, everyPage } from "../api/client";
import { t } from "../language/translate";
import { href } from "../navigation/address";
import { useSituation } from "../network/situation";
import { Download } from "../ui/Download";
import { Some } from "../ui/Lists";

async function rows() {
  const gaps = await everyPage((query) => api.GET("/api/v1/not-evaluated", { params: { query } }));
  return [[t("Link"), t("Reason")], ...gaps.map((gap) => [gap.subject, gap.reason])];
}

/** Unknown is not clean, so this stands above the alerts. */
export function NotEvaluated() {
  const { notEvaluated, links } = useSituation();
  if (!notEvaluated?.count) {
    return null;
  }

  const summary = t("Not evaluated, and so not known to be clean: {0}", notEvaluated.count);
  return notEvaluated.items.length === 0 ? (
    <p className="notice unknown">{summary}</p>
  ) : (
    <details className="notice unknown">
      <summary>{summary}</summary>
      <div className="stack">
        <Some items={notEvaluated.items} atOnce={10}>
          {(shown) => (
            <ul className="bullets">
              {shown.map(({ subject, reason }) => (
                <li key={subject}>
                  {links?.has(subject) ? <a href={href("link", { id: subject })}>{subject}</a> : subject}: {reason}
                </li>
              ))}
            </ul>
          )}
        </Some>
        <Download name="not-evaluated" rows={rows} />
      </div>
    </details>
  );
}
