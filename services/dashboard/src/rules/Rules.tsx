import { useQuery } from "@tanstack/react-query";
import { api, body } from "../api/client";
import { t } from "../language/translate";
import { PageTitle } from "../ui/PageTitle";
import { QueryResult } from "../ui/QueryResult";
import { RulesForm } from "./RulesForm";
import { withVersion } from "./StoredRules";

export function Rules() {
  const rules = useQuery({
    queryKey: ["rules"],
    queryFn: () =>
      Promise.all([
        api.GET("/api/v1/rules").then(withVersion),
        body(api.GET("/api/v1/rules/defaults", { params: { query: { method: "p452" } } })),
      ]),
    staleTime: "static",
    gcTime: 0,
  });
  return (
    <>
      <PageTitle>{t("Rules")}</PageTitle>
      <QueryResult query={rules}>{([start, defaults]) => <RulesForm start={start} defaults={defaults} />}</QueryResult>
    </>
  );
}
