import { api, readAllPages } from "../api/client";
import { t } from "../language/translate";
import { href } from "../navigation/address";
import { useNetwork } from "../network/NetworkState";
import { ShowMore } from "../ui/ShowMore";
import { WorkbookButton } from "../ui/WorkbookButton";

async function rows() {
  const gaps = await readAllPages((query) => api.GET("/api/v1/not-evaluated", { params: { query } }));
  return [[t("Link"), t("Reason")], ...gaps.map((gap) => [gap.subject, gap.reason])];
}

/** Shown above the alerts, because a link that was not evaluated may be harmed without having an alert. */
export function NotEvaluated() {
  const { notEvaluated, links } = useNetwork();
  if (!notEvaluated?.count) {
    return null;
  }

  const summary = t("Not evaluated, and so not known to be clean: {0}", notEvaluated.count);
  if (notEvaluated.items.length === 0) {
    return <p className="notice unknown">{summary}</p>;
  }

  return (
    <details className="notice unknown">
      <summary>{summary}</summary>
      <div className="stack">
        <ShowMore items={notEvaluated.items} atOnce={10}>
          {(shown) => (
            <ul className="bullets">
              {shown.map(({ subject, reason }) => (
                <li key={subject}>
                  {links?.has(subject) ? <a href={href("link", { id: subject })}>{subject}</a> : subject}: {reason}
                </li>
              ))}
            </ul>
          )}
        </ShowMore>
        <WorkbookButton name="not-evaluated" rows={rows} />
      </div>
    </details>
  );
}
