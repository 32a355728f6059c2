import { useQuery } from "@tanstack/react-query";
import { useCaller, type Caller } from "../api/caller";
import type { Link } from "../api/types";
import { t } from "../language/translate";
import { href, useAddress } from "../navigation/address";
import { EmptyState } from "../ui/EmptyState";
import { PageTitle } from "../ui/PageTitle";
import { QueryResult } from "../ui/QueryResult";
import { LinkForm, type FormBase } from "./LinkForm";
import { actsFor, mayEdit } from "./permissions";
import { readLink } from "./readLink";

export function EditLink() {
  const { id, replaces } = useAddress().parameters;
  const caller = useCaller();
  const base = useQuery({
    queryKey: ["base", id, replaces],
    staleTime: "static",
    gcTime: 0,
    queryFn: () => (id ? readLink(id) : newLinkBase(caller, replaces)),
  });

  function formOrRefusal(start: FormBase) {
    if (!actsFor(caller, start.link)) {
      return <EmptyState title={t("This link is another licensee's.")} />;
    }

    if (id && !mayEdit(caller, start.link)) {
      return <EmptyState title={t("Only a proposed link can be edited.")} />;
    }

    return <LinkForm start={start} name={href("edit", { id, replaces })} />;
  }

  const origin = id ?? replaces;
  return (
    <>
      <PageTitle back={origin ? [origin, href("link", { id: origin })] : [t("Links"), href("links")]}>{titleOf(id, replaces)}</PageTitle>
      <QueryResult query={base}>{formOrRefusal}</QueryResult>
    </>
  );
}

function titleOf(id: string | undefined, replaces: string | undefined): string {
  if (id) {
    return t("Edit {0}", id);
  }

  return replaces ? t("Replace {0}", replaces) : t("New link");
}

/** A replacement starts as a copy of the link that it replaces. */
async function newLinkBase(caller: Caller, replaces: string | undefined): Promise<FormBase> {
  let template: Partial<Link> = { polarization: "V", licensee: caller.licensee };
  if (replaces) {
    const replaced = await readLink(replaces);
    template = replaced.link;
  }

  return { link: { ...template, id: "", status: "proposed", replaces, expiresAt: undefined, callSign: undefined } };
}
