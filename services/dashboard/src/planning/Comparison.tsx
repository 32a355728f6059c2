import { useQuery } from "@tanstack/react-query";
import { useCaller } from "../api/caller";
import { api, body, readAllPages } from "../api/client";
import type { Link, PlanJob, Report, Schemas } from "../api/types";
import { formatChannel, formatDecibels, formatNumber } from "../language/format";
import { t } from "../language/translate";
import { href } from "../navigation/address";
import { useLiveQuery } from "../network/useLiveQuery";
import { QueryResult } from "../ui/QueryResult";
import { Table } from "../ui/Table";
import type { Row } from "../ui/workbook";
import { WorkbookButton } from "../ui/WorkbookButton";

// The server's limit for one study.
const maxStudiedLinks = 5000;

interface Move {
  before: Link;
  after: Link;
}

async function movesOf(job: PlanJob, plan: Schemas["Plan"]): Promise<Move[]> {
  const links = await readAllPages((page) =>
    api.GET("/api/v1/links", { params: { query: { ...page, status: "proposed", asOf: job.requestedAt } } }),
  );
  const asFiled = new Map(links.map((link) => [link.id, link]));
  const changed = plan.assignments.filter((assignment) => assignment.changed);
  return Promise.all(
    changed.map(async ({ link: id, aTxFrequencyMHz, bTxFrequencyMHz, polarization }) => {
      // A job that waited in the queue also plans links that were filed after it was requested.
      const before = asFiled.get(id) ?? (await body(api.GET("/api/v1/links/{id}", { params: { path: { id } } })));
      return {
        before,
        after: {
          ...before,
          polarization,
          a: { ...before.a, txFrequencyMHz: aTxFrequencyMHz },
          b: { ...before.b, txFrequencyMHz: bTxFrequencyMHz },
        },
      };
    }),
  );
}

const channelOf = (link: Link) => formatChannel(link.a.txFrequencyMHz, link.b.txFrequencyMHz, link.polarization);

function rowsOf(moves: Move[]): Row[] {
  const headings = (side: string) => [`${side}: A (MHz)`, `${side}: B (MHz)`, `${side}: ${t("Polarization")}`];
  const cells = (link: Link) => [link.a.txFrequencyMHz, link.b.txFrequencyMHz, link.polarization];
  const rows = moves.map(({ before, after }) => [before.id, ...cells(before), ...cells(after)]);
  return [[t("Link"), ...headings(t("Before")), ...headings(t("After"))], ...rows];
}

export function Comparison({ job, plan }: { job: PlanJob; plan: Schemas["Plan"] }) {
  const mayStudy = useCaller().may("apply");
  const moves = useQuery({ queryKey: ["moves", job.id], queryFn: () => movesOf(job, plan), staleTime: "static" });
  return (
    <QueryResult query={moves}>
      {(all) => (
        <>
          <div className="row spread">
            <h2>{t("Before and after")}</h2>
            <WorkbookButton name="plan" rows={() => rowsOf(all)} />
          </div>
          {mayStudy && all.length <= maxStudiedLinks && <Effect id={job.id} moves={all} />}
          <Table
            label={t("Changed links")}
            items={all}
            atOnce={20}
            columns={[
              [t("Link"), ({ before }) => <a href={href("link", { id: before.id })}>{before.id}</a>],
              [t("Before"), ({ before }) => channelOf(before)],
              [t("After"), ({ after }) => <strong>{channelOf(after)}</strong>],
            ]}
          />
        </>
      )}
    </QueryResult>
  );
}

/** Studies the changed links against the register twice: as they were, and as planned. */
function Effect({ id, moves }: { id: string; moves: Move[] }) {
  const study = (side: keyof Move) => body(api.POST("/api/v1/studies", { body: { links: moves.map((move) => move[side]) } }));
  const reports = useLiveQuery(["effect", id], () => Promise.all([study("before"), study("after")]));

  const measures: [string, (report: Report) => string][] = [
    [t("Interfered receivers"), (report) => formatNumber(report.summary.interferedReceivers)],
    [t("Harmful cases"), (report) => formatNumber(report.summary.harmfulCases)],
    [t("Worst margin"), (report) => formatDecibels(worstMarginOf(report))],
  ];
  return (
    <QueryResult query={reports}>
      {([before, after]) => (
        <Table
          label={t("Effect")}
          items={measures}
          columns={[
            [t("Around the changed links"), ([name]) => name],
            [t("Before"), ([, measure]) => measure(before), "number"],
            [t("After"), ([, measure]) => <strong>{measure(after)}</strong>, "number"],
          ]}
        />
      )}
    </QueryResult>
  );
}

function worstMarginOf({ receivers }: Report): number | undefined {
  if (receivers.length === 0) {
    return undefined;
  }

  return receivers.reduce((worstDb, receiver) => Math.min(worstDb, receiver.worstMarginDb), Infinity);
}
