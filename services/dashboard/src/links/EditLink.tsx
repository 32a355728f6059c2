import { useMutation, useQuery } from "@tanstack/react-query";
import { useCallback, useEffect, useMemo, useRef, useState } from "react";
import { api, Problem } from "../api/client";
import { useCaller } from "../api/session";
import type { Link } from "../api/types";
import type { Point } from "../geometry/geometry";
import { t } from "../language/translate";
import { useMapFocus, type Focus } from "../map/focus";
import { go, href, useAddress } from "../navigation/address";
import { useSituation } from "../network/situation";
import { numberFrom } from "../ui/Field";
import { Title } from "../ui/Lists";
import { Empty, Failure, Loaded } from "../ui/States";
import { useUnsaved } from "../ui/unsaved";
import { allFields, draftOfLink, linkFrom, valueAt, type LinkDraft } from "./fields";
import { Changes } from "./History";
import { LinkFields, type End } from "./LinkFields";
import { readLink } from "./readLink";
import { actsFor, mayEdit } from "./rights";
import { Trial, useTrial } from "./Trial";

type Stored = Awaited<ReturnType<typeof readLink>>;

/** What the form started from. Only a stored link has a version. */
interface Base {
  link: Partial<Link>;
  version?: string;
}

export function EditLink() {
  const { id, replaces } = useAddress().parameters;
  const caller = useCaller();
  const base = useQuery({
    queryKey: ["base", id, replaces],
    staleTime: "static",
    gcTime: 0,
    queryFn: async (): Promise<Base> => {
      if (id) {
        return readLink(id);
      }

      const model = replaces ? (await readLink(replaces)).link : { polarization: "V" as const, licensee: caller.licensee };
      return { link: { ...model, id: "", status: "proposed", replaces, expiresAt: undefined, callSign: undefined } };
    },
  });
  const origin = id ?? replaces;
  return (
    <>
      <Title back={origin ? [origin, href("link", { id: origin })] : [t("Links"), href("links")]}>
        {id ? t("Edit {0}", id) : replaces ? t("Replace {0}", replaces) : t("New link")}
      </Title>
      <Loaded query={base}>
        {(start) =>
          (id ? mayEdit(caller, start.link) : actsFor(caller, start.link)) ? (
            <Form start={start} name={href("edit", { id, replaces })} />
          ) : (
            <Empty title={t(actsFor(caller, start.link) ? "Only a proposed link can be edited." : "This link is another licensee's.")} />
          )
        }
      </Loaded>
    </>
  );
}

function placeIn(draft: LinkDraft, end: End): Point | undefined {
  const longitudeDeg = numberFrom(draft[`${end}.longitudeDeg`] ?? "");
  const latitudeDeg = numberFrom(draft[`${end}.latitudeDeg`] ?? "");
  return typeof longitudeDeg === "number" && typeof latitudeDeg === "number" && Math.abs(longitudeDeg) <= 180 && Math.abs(latitudeDeg) <= 90
    ? [longitudeDeg, latitudeDeg]
    : undefined;
}

function Form({ start, name }: { start: Base; name: string }) {
  const { state, edit, settle, notice } = useUnsaved(name, () => ({ base: start, draft: draftOfLink(start.link) }));
  const { base, draft } = state;
  const [picking, setPicking] = useState<End | undefined>(placeIn(draft, "a") ? undefined : "a");
  const [newer, setNewer] = useState<Stored>();
  const form = useRef<HTMLFormElement>(null);
  const change = useCallback((changes: LinkDraft) => edit((typed) => ({ ...typed, draft: { ...typed.draft, ...changes } })), [edit]);
  const link = linkFrom(draft, base.link);

  const trial = useTrial();
  const saving = useMutation({
    mutationFn: () =>
      base.version
        ? api.PUT("/api/v1/links/{id}", { params: { path: { id: link.id }, header: { "If-Match": base.version } }, body: link })
        : api.POST("/api/v1/links", { body: link }),
    onMutate: () => trial.reset(),
    onSuccess: ({ data }) => {
      settle(state);
      go("link", { id: data!.id });
    },
    onError: async (error) => error instanceof Problem && error.status === 412 && setNewer(await readLink(link.id)),
  });
  const error = trial.error ?? saving.error;

  // A study takes a link with a stored one's id for a change of that link, so its verdict would be about something else.
  const { links } = useSituation();
  const isIdTaken = !base.version && !saving.isPending && !saving.isSuccess && Boolean(links?.has(link.id));
  useEffect(() => void form.current?.querySelector<HTMLElement>("[aria-invalid]")?.focus(), [error]);

  const origin = start.version ? start.link.id : start.link.replaces;
  useMapFocus(
    useMemo((): Focus => {
      const onPick = ([longitudeDeg, latitudeDeg]: Point) => {
        change({ [`${picking}.longitudeDeg`]: `${longitudeDeg}`, [`${picking}.latitudeDeg`]: `${latitudeDeg}` });
        setPicking(picking === "a" && !placeIn(draft, "b") ? "b" : undefined);
      };
      return {
        subject: origin ? `edit ${origin}` : undefined,
        draft: { a: placeIn(draft, "a"), b: placeIn(draft, "b") },
        onPick: picking && onPick,
      };
    }, [draft, picking, origin, change]),
  );

  function rebase(onto: Stored) {
    const before = draftOfLink(base.link);
    const theirs = draftOfLink(onto.link);
    const merged = Object.fromEntries(allFields.map(({ path }) => [path, draft[path] === before[path] ? theirs[path]! : draft[path]!]));
    edit(() => ({ base: onto, draft: merged }));
    setNewer(undefined);
    saving.reset();
  }

  return (
    <form
      ref={form}
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        saving.reset();
        trial.mutate(link);
      }}
    >
      {notice}
      <LinkFields {...{ draft, change, error, isIdTaken, picking, setPicking }} isStored={Boolean(base.version)} />
      {newer ? (
        <Stale before={base.link} after={newer.link} onRebase={() => rebase(newer)} />
      ) : (
        <Failure error={error} shownElsewhere={allFields.map(({ path }) => path)} />
      )}
      <div className="row">
        <button disabled={trial.isPending || isIdTaken}>{t(trial.isPending ? "Working…" : "Check for interference")}</button>
        <button type="button" className="primary" disabled={saving.isPending || Boolean(newer)} onClick={() => saving.mutate()}>
          {t(base.version ? "Save" : draft.status === "licensed" ? "Record as licensed" : "File the application")}
        </button>
      </div>
      {trial.isSuccess && !isIdTaken && (
        <Trial
          link={trial.variables}
          isStale={JSON.stringify(trial.variables) !== JSON.stringify(link)}
          onChoose={(tuning) => {
            change(tuning);
            trial.mutate(linkFrom({ ...draft, ...tuning }, base.link));
          }}
        />
      )}
    </form>
  );
}

function Stale({ before, after, onRebase }: { before: Partial<Link>; after: Link; onRebase: () => void }) {
  const notes = Object.keys({ ...before.notes, ...after.notes }).map((name) => ({
    field: `notes.${name}`,
    before: before.notes?.[name],
    after: after.notes?.[name],
  }));
  const fields = allFields.map(({ path }) => ({ field: path, before: valueAt(before, path), after: valueAt(after, path) }));
  return (
    <div className="notice warning stack" role="alert">
      <p>{t("Nothing was stored, because somebody changed this link while you were editing it.")}</p>
      <Changes changes={[...fields, ...notes].filter((field) => field.before !== field.after)} />
      <button type="button" onClick={onRebase}>
        {t("Put my edits on top of these")}
      </button>
    </div>
  );
}
