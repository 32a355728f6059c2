import { api, atLeast, readAllPages } from "../api/client";
import { statusNames } from "../api/names";
import type { Link } from "../api/types";
import { usePages } from "../api/usePages";
import { t } from "../language/translate";
import { href } from "../navigation/address";
import { LinkBadges } from "../network/LinkBadges";
import { NextPage } from "../ui/NextPage";
import { QueryResult } from "../ui/QueryResult";
import { Table } from "../ui/Table";
import { WorkbookButton } from "../ui/WorkbookButton";
import type { CatalogEntry } from "./describe";

const perPage = 20;

/** Like the server, this compares models by their letters and digits only. */
const modelKey = (name?: string | null) => name?.replace(/[^\p{L}\p{Nd}]/gu, "").toUpperCase();

/** How a link comes to use a pattern. */
function howOf({ a, b }: Link, { id, model }: CatalogEntry): string {
  const antennas = [a.antenna, b.antenna];
  const keys = [id, model].map(modelKey).filter(Boolean);
  const ways: string[] = [];
  if (antennas.some((antenna) => antenna.pattern === id)) {
    ways.push(t("By name"));
  }

  if (antennas.some((antenna) => !antenna.pattern && keys.includes(modelKey(antenna.model)))) {
    ways.push(t("By model"));
  }

  return ways.length > 0 ? ways.join(" · ") : t("As the fallback");
}

export function PatternUsers({ entry }: { entry: CatalogEntry }) {
  const read = (page: { limit: number; cursor?: string }, signal?: AbortSignal) =>
    api.GET("/api/v1/pattern-users/{id}", { params: { path: { id: entry.id }, query: { ...page, atLeast: atLeast() } }, signal });
  const users = usePages(["pattern users", entry.id], (cursor, signal) => read({ limit: perPage, cursor }, signal));
  async function rows() {
    const links = await readAllPages(read);
    return [
      [t("Link"), t("Licensee"), t("Found"), t("Status")],
      ...links.map((link) => [link.id, link.licensee, howOf(link, entry), t(statusNames[link.status ?? "proposed"])]),
    ];
  }

  return (
    <>
      <div className="row spread">
        <h2>{t("Links that use it")}</h2>
        {Boolean(users.data?.length) && <WorkbookButton name="pattern-users" rows={rows} />}
      </div>
      <QueryResult query={users}>
        {(links) =>
          links.length === 0 ? (
            <p className="faint">{t("No proposed or licensed link uses it.")}</p>
          ) : (
            <>
              <Table
                label={t("Links that use it")}
                items={links}
                atOnce={Infinity}
                columns={[
                  [t("Link"), ({ id }) => <a href={href("link", { id })}>{id}</a>],
                  [t("Licensee"), (link) => link.licensee],
                  [t("Found"), (link) => howOf(link, entry)],
                  [t("Status"), (link) => <LinkBadges id={link.id} status={link.status ?? undefined} />],
                ]}
              />
              <NextPage query={users} />
            </>
          )
        }
      </QueryResult>
    </>
  );
}
