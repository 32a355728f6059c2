import { useQuery } from "@tanstack/react-query";
import { api, body, everyPage } from "../api/client";
import { useCaller } from "../api/session";
import type { Link, PlanJob, Report, Schemas } from "../api/types";
import { decibels, figure, tuning } from "../language/format";
import { t } from "../language/translate";
import { href } from "../navigation/address";
import { useLiveQuery } from "../network/useLiveQuery";
import { Download } from "../ui/Download";
import { Table } from "../ui/Lists";
import { Loaded } from "../ui/States";

// What one study may hold.
const mostTried = 5000;

interface Move {
  before: Link;
  after: Link;
}

async function movesOf(job: PlanJob, plan: Schemas["Plan"]): Promise<Move[]> {
  const links = await everyPage((page) =>
    api.GET("/api/v1/links", { params: { query: { ...page, status: "proposed", asOf: job.requestedAt } } }),
  );
  const asFiled = new Map(links.map((link) => [link.id, link]));
  const changed = plan.assignments.filter((assignment) => assignment.changed);
  return Promise.all(
    changed.map(async ({ link: id, aTxFrequencyMHz, bTxFrequencyMHz, polarization }) => {
      // A job that waited its turn also plans what was filed meanwhile.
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

const tuningOf = (link: Link) => tuning(link.a.txFrequencyMHz, link.b.txFrequencyMHz, link.polarization);

const rowsOf = (moves: Move[]) => [
  [t("Link"), ...[t("Before"), t("After")].flatMap((side) => [`${side}: A (MHz)`, `${side}: B (MHz)`, `${side}: ${t("Polarization")}`])],
  ...moves.map(({ before, after }) => [
    before.id,
    ...[before, after].flatMap((link) => [link.a.txFrequencyMHz, link.b.txFrequencyMHz, link.polarization]),
  ]),
];

export function Comparison({ job, plan }: { job: PlanJob; plan: Schemas["Plan"] }) {
  const mayStudy = useCaller().may("apply");
  const moves = useQuery({ queryKey: ["moves", job.id], queryFn: () => movesOf(job, plan), staleTime: "static" });
  return (
    <Loaded query={moves}>
      {(all) => (
        <>
          <div className="row spread">
            <h2>{t("Before and after")}</h2>
            <Download name="plan" rows={() => rowsOf(all)} />
          </div>
          {mayStudy && all.length <= mostTried && <Effect id={job.id} moves={all} />}
          <Table
            label={t("Changed links")}
            items={all}
            atOnce={20}
            columns={[
              [t("Link"), ({ before }) => <a href={href("link", { id: before.id })}>{before.id}</a>],
              [t("Before"), ({ before }) => tuningOf(before)],
              [t("After"), ({ after }) => <strong>{tuningOf(after)}</strong>],
            ]}
          />
        </>
      )}
    </Loaded>
  );
}

/** The changed links are tried against the register both ways. */
function Effect({ id, moves }: { id: string; moves: Move[] }) {
  const tryAs = (side: keyof Move) => body(api.POST("/api/v1/studies", { body: { links: moves.map((move) => move[side]) } }));
  const reports = useLiveQuery(["effect", id], () => Promise.all([tryAs("before"), tryAs("after")]));
  const worstDb = ({ receivers }: Report) =>
    receivers.length > 0 ? receivers.reduce((least, receiver) => Math.min(least, receiver.worstMarginDb), Infinity) : undefined;
  const measures: [string, (report: Report) => string][] = [
    [t("Interfered receivers"), (report) => figure(report.summary.interferedReceivers)],
    [t("Harmful cases"), (report) => figure(report.summary.harmfulCases)],
    [t("Worst margin"), (report) => decibels(worstDb(report))],
  ];
  return (
    <Loaded query={reports}>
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
    </Loaded>
  );
}
