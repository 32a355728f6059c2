import { api, atLeast, everyPage } from "../api/client";
import { statusNames } from "../api/names";
import type { Link } from "../api/types";
import { usePages } from "../api/usePages";
import { t } from "../language/translate";
import { href } from "../navigation/address";
import { LinkBadges } from "../network/LinkBadges";
import { Download } from "../ui/Download";
import { NextPage, Table } from "../ui/Lists";
import { Loaded } from "../ui/States";
import type { CatalogEntry } from "./describe";

const perPage = 20;

/** As the server compares models: by their letters and digits. */
const keyOf = (name?: string | null) => name?.replace(/[^\p{L}\p{Nd}]/gu, "").toUpperCase();

function howOf({ a, b }: Link, { id, model }: CatalogEntry): string {
  const antennas = [a.antenna, b.antenna];
  const keys = [id, model].map(keyOf).filter(Boolean);
  const ways = [
    antennas.some((antenna) => antenna.pattern === id) && t("By name"),
    antennas.some((antenna) => !antenna.pattern && keys.includes(keyOf(antenna.model))) && t("By model"),
  ];
  return ways.filter(Boolean).join(" · ") || t("As the fallback");
}

export function Users({ entry }: { entry: CatalogEntry }) {
  const read = (page: { limit: number; cursor?: string }, signal?: AbortSignal) =>
    api.GET("/api/v1/pattern-users/{id}", { params: { path: { id: entry.id }, query: { ...page, atLeast: atLeast() } }, signal });
  const users = usePages(["pattern users", entry.id], (cursor, signal) => read({ limit: perPage, cursor }, signal));
  const rows = async () => [
    [t("Link"), t("Licensee"), t("Found"), t("Status")],
    ...(await everyPage(read)).map((link) => [link.id, link.licensee, howOf(link, entry), t(statusNames[link.status ?? "proposed"])]),
  ];
  return (
    <>
      <div className="row spread">
        <h2>{t("Links that use it")}</h2>
        {Boolean(users.data?.length) && <Download name="pattern-users" rows={rows} />}
      </div>
      <Loaded query={users}>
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
      </Loaded>
    </>
  );
}
