import { useEffect, useRef } from "react";
import type { Link } from "../api/types";
import { t } from "../language/translate";
import { Notes } from "../ui/Notes";
import { useVerdict } from "../verdicts/useVerdict";
import { Verdict } from "../verdicts/Verdict";
import { ChannelRanking } from "./ChannelRanking";
import type { LinkDraft } from "./LinkDraft";

export function WhatIfStudy({ link, isStale, onChoose }: { link: Link; isStale: boolean; onChoose: (channel: LinkDraft) => void }) {
  const section = useRef<HTMLElement>(null);
  const verdict = useVerdict(link, !isStale);
  useEffect(() => {
    section.current?.scrollIntoView({ block: "start" });
  }, [verdict.isPending]);
  return (
    <section ref={section} className="stack" aria-label={t("Verdict")}>
      {isStale ? (
        <p className="notice" role="status">
          {t("The link has been edited since it was checked. Check it again.")}
        </p>
      ) : (
        <>
          <Verdict query={verdict} />
          <ChannelRanking link={link} onChoose={onChoose} />
          <Notes title={t("Advice")} notes={verdict.data?.findings?.map((finding) => finding.message)} />
        </>
      )}
    </section>
  );
}
