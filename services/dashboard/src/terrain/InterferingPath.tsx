import { api, atLeast, body } from "../api/client";
import { t } from "../language/translate";
import { endOf, linkOf } from "../network/linkEnds";
import { useLiveQuery } from "../network/useLiveQuery";
import { QueryResult } from "../ui/QueryResult";
import { ProfileChart } from "./ProfileChart";

export function InterferingPath({ victim, from }: { victim: string; from: string }) {
  const params = { path: { id: linkOf(victim), end: endOf(victim) } };
  const path = useLiveQuery(["path", victim, from], (signal) =>
    body(api.GET("/api/v1/alerts/{id}/{end}/path", { params: { ...params, query: { from, atLeast: atLeast() } }, signal })),
  );
  return (
    <>
      <h2>{t("The interfering path")}</h2>
      <QueryResult query={path}>
        {({ profile, figures, reason, case: found }) => {
          if (!profile) {
            return <p className="faint">{t("There is no profile: {0}.", reason ?? "")}</p>;
          }

          return (
            <>
              <ProfileChart from={from} to={victim} profile={profile} />
              <p className="faint">
                {t(figures?.lineOfSight ? "The two are in line of sight." : "The ground hides them from each other.")}{" "}
                {!found?.model && t("The rules take no notice of the terrain.")}
              </p>
            </>
          );
        }}
      </QueryResult>
    </>
  );
}
