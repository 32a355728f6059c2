import { useCaller } from "../api/caller";
import { api, body, readFile } from "../api/client";
import type { Link } from "../api/types";
import { language, t } from "../language/translate";
import { href } from "../navigation/address";
import { useLiveQuery } from "../network/useLiveQuery";
import { DownloadButton } from "../ui/DownloadButton";
import { Causes } from "../verdicts/Causes";
import { OutcomeBadge } from "../verdicts/OutcomeBadge";
import { useVerdict } from "../verdicts/useVerdict";
import { Verdict } from "../verdicts/Verdict";
import { Decisions } from "./Decisions";
import { actsFor, mayEdit } from "./permissions";

export function LinkActions({ link, version }: { link: Link; version: string }) {
  const caller = useCaller();
  const isOwn = actsFor(caller, link);
  const certificate = () => readFile(`links/${encodeURIComponent(link.id)}/certificate?lang=${language.get()}`);
  const isExamined = link.status === "proposed" && caller.may("readEverything");
  const examination = useLiveQuery(
    ["examination", link.id, version],
    async (signal) => {
      // The version is the position of the link's last event, which the verdict must reflect.
      const query = { atLeast: `links:${version.replace(/\D/g, "")}` };
      const application = await body(api.GET("/api/v1/applications/{id}", { params: { path: { id: link.id }, query }, signal }));
      return application.examination;
    },
    isExamined,
  );

  // An applicant may not read the queue's verdict, but may study a link.
  const isStudied = link.status === "proposed" && isOwn && !isExamined;
  const verdict = useVerdict(link, isStudied);
  return (
    <>
      <div className="row">
        {link.status === "licensed" && (isOwn || caller.role !== "applicant") && (
          <DownloadButton label={t("Certificate")} fileName={`${t("Certificate")} ${link.id}.pdf`} content={certificate} />
        )}
        {mayEdit(caller, link) && (
          <a className="button" href={href("edit", { id: link.id })}>
            {t("Edit")}
          </a>
        )}
        {isOwn && link.status === "licensed" && (
          <a className="button" href={href("edit", { replaces: link.id })}>
            {t("Apply for a change")}
          </a>
        )}
        {isOwn && <Decisions link={link} version={version} isClear={examination.data && examination.data.outcome === "clear"} />}
      </div>
      {isStudied && <Verdict query={verdict} />}
      {isExamined && examination.data && (
        <>
          <div className="row spread">
            <h2>{t("Verdict")}</h2>
            <OutcomeBadge outcome={examination.data.outcome} />
          </div>
          <Causes causes={examination.data.causes} />
        </>
      )}
    </>
  );
}
