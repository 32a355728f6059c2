import { useMutation } from "@tanstack/react-query";
import { useCallback, useEffect, useMemo, useRef, useState } from "react";
import { hasStatus } from "../api/ApiError";
import { api } from "../api/client";
import type { Link } from "../api/types";
import type { Point } from "../geometry/Point";
import { parseNumber } from "../language/parseNumber";
import { t, type Phrase } from "../language/translate";
import { useMapFocus, type MapFocus } from "../map/mapFocus";
import { navigate } from "../navigation/address";
import type { End } from "../network/linkEnds";
import { useNetwork } from "../network/NetworkState";
import { ErrorNotice } from "../ui/ErrorNotice";
import { useUnsavedForm } from "../ui/useUnsavedForm";
import { ChangesTable } from "./ChangesTable";
import { allFields, valueAt } from "./fields";
import { draftOfLink, linkFrom, type LinkDraft } from "./LinkDraft";
import { LinkFields } from "./LinkFields";
import { readLink } from "./readLink";
import { useWhatIfStudy } from "./useWhatIfStudy";
import { WhatIfStudy } from "./WhatIfStudy";

type Stored = Awaited<ReturnType<typeof readLink>>;

/** What the form started from. Only a stored link has a version. */
export interface FormBase {
  link: Partial<Link>;
  version?: string;
}

function placeIn(draft: LinkDraft, end: End): Point | undefined {
  const longitudeDeg = parseNumber(draft[`${end}.longitudeDeg`] ?? "");
  const latitudeDeg = parseNumber(draft[`${end}.latitudeDeg`] ?? "");
  if (typeof longitudeDeg !== "number" || typeof latitudeDeg !== "number") {
    return undefined;
  }

  const isOnEarth = Math.abs(longitudeDeg) <= 180 && Math.abs(latitudeDeg) <= 90;
  return isOnEarth ? [longitudeDeg, latitudeDeg] : undefined;
}

export function LinkForm({ start, name }: { start: FormBase; name: string }) {
  const { state, edit, reset, notice } = useUnsavedForm(name, () => ({ base: start, draft: draftOfLink(start.link) }));
  const { base, draft } = state;
  const [picking, setPicking] = useState<End | undefined>(placeIn(draft, "a") ? undefined : "a");
  const [newer, setNewer] = useState<Stored>();
  const form = useRef<HTMLFormElement>(null);
  const change = useCallback((changes: LinkDraft) => edit((typed) => ({ ...typed, draft: { ...typed.draft, ...changes } })), [edit]);
  const link = linkFrom(draft, base.link);

  const whatIf = useWhatIfStudy();
  const saving = useMutation({
    mutationFn: () =>
      base.version
        ? api.PUT("/api/v1/links/{id}", { params: { path: { id: link.id }, header: { "If-Match": base.version } }, body: link })
        : api.POST("/api/v1/links", { body: link }),
    onMutate: () => whatIf.reset(),
    onSuccess: ({ data }) => {
      reset(state);
      navigate("link", { id: data!.id });
    },
    onError: async (error) => {
      if (hasStatus(error, 412)) {
        setNewer(await readLink(link.id));
      }
    },
  });
  const error = whatIf.error ?? saving.error;

  // A study treats a link with a stored link's id as a change to that link, so its verdict would mislead.
  const { links } = useNetwork();
  const isIdTaken = !base.version && !saving.isPending && !saving.isSuccess && Boolean(links?.has(link.id));
  useEffect(() => {
    form.current?.querySelector<HTMLElement>("[aria-invalid]")?.focus();
  }, [error]);

  const origin = start.version ? start.link.id : start.link.replaces;
  useMapFocus(
    useMemo((): MapFocus => {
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
    const merged: LinkDraft = {};
    for (const { path } of allFields) {
      const isEdited = draft[path] !== before[path];
      merged[path] = isEdited ? draft[path]! : theirs[path]!;
    }

    edit(() => ({ base: onto, draft: merged }));
    setNewer(undefined);
    saving.reset();
  }

  function saveLabel(): Phrase {
    if (base.version) {
      return "Save";
    }

    return draft.status === "licensed" ? "Record as licensed" : "File the application";
  }

  return (
    <form
      ref={form}
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        saving.reset();
        whatIf.mutate(link);
      }}
    >
      {notice}
      <LinkFields
        draft={draft}
        change={change}
        error={error}
        isIdTaken={isIdTaken}
        picking={picking}
        setPicking={setPicking}
        isStored={Boolean(base.version)}
      />
      {newer ? (
        <EditConflict before={base.link} after={newer.link} onRebase={() => rebase(newer)} />
      ) : (
        <ErrorNotice error={error} shownElsewhere={allFields.map(({ path }) => path)} />
      )}
      <div className="row">
        <button disabled={whatIf.isPending || isIdTaken}>{t(whatIf.isPending ? "Working…" : "Check for interference")}</button>
        <button type="button" className="primary" disabled={saving.isPending || Boolean(newer)} onClick={() => saving.mutate()}>
          {t(saveLabel())}
        </button>
      </div>
      {whatIf.isSuccess && !isIdTaken && (
        <WhatIfStudy
          link={whatIf.variables}
          isStale={JSON.stringify(whatIf.variables) !== JSON.stringify(link)}
          onChoose={(channel) => {
            change(channel);
            whatIf.mutate(linkFrom({ ...draft, ...channel }, base.link));
          }}
        />
      )}
    </form>
  );
}

function EditConflict({ before, after, onRebase }: { before: Partial<Link>; after: Link; onRebase: () => void }) {
  const notes = Object.keys({ ...before.notes, ...after.notes }).map((name) => ({
    field: `notes.${name}`,
    before: before.notes?.[name],
    after: after.notes?.[name],
  }));
  const fields = allFields.map(({ path }) => ({ field: path, before: valueAt(before, path), after: valueAt(after, path) }));
  return (
    <div className="notice warning stack" role="alert">
      <p>{t("Nothing was stored, because somebody changed this link while you were editing it.")}</p>
      <ChangesTable changes={[...fields, ...notes].filter((field) => field.before !== field.after)} />
      <button type="button" onClick={onRebase}>
        {t("Put my edits on top of these")}
      </button>
    </div>
  );
}
