import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api, body, Problem } from "../api/client";
import { keysOf, methodNames } from "../api/names";
import { useCaller } from "../api/session";
import type { RuleSet } from "../api/types";
import { t } from "../language/translate";
import { Choice, errorOf, Field, Lines, Tick } from "../ui/Field";
import { Table, Title } from "../ui/Lists";
import { Failure, Loaded } from "../ui/States";
import { useUnsaved } from "../ui/unsaved";
import { AntennaFields } from "./AntennaFields";
import { draftOfRules, rulesFrom, settingsByMethod, type Setting } from "./settings";

interface Stored {
  rules: RuleSet;
  version: string;
}

const stored = ({ data, response }: { data?: RuleSet; response: Response }): Stored => ({
  rules: data!,
  version: response.headers.get("ETag")!,
});

export function Rules() {
  const rules = useQuery({
    queryKey: ["rules"],
    queryFn: () =>
      Promise.all([
        api.GET("/api/v1/rules").then(stored),
        body(api.GET("/api/v1/rules/defaults", { params: { query: { method: "p452" } } })),
      ]),
    staleTime: "static",
    gcTime: 0,
  });
  return (
    <>
      <Title>{t("Rules")}</Title>
      <Loaded query={rules}>{([start, defaults]) => <Form start={start} defaults={defaults} />}</Loaded>
    </>
  );
}

function Form({ start, defaults }: { start: Stored; defaults: RuleSet }) {
  const readOnly = !useCaller().may("regulate");
  const formOf = (base: Stored) => ({
    base,
    method: base.rules.method ?? "freeSpace",
    draft: draftOfRules({ ...defaults, ...base.rules }),
  });
  const { state, edit, settle, notice } = useUnsaved("rules", () => formOf(start));
  const { base, method, draft } = state;
  const [overtaken, setOvertaken] = useState<RuleSet>();

  const saving = useMutation({
    mutationFn: async () =>
      stored(
        await api.PUT("/api/v1/rules", { params: { header: { "If-Match": base.version } }, body: rulesFrom(method, draft, base.rules) }),
      ),
    onMutate: () => setOvertaken(undefined),
    onSuccess: (saved) => settle(formOf(saved)),
    onError: async (error) => {
      if (error instanceof Problem && error.status === 412) {
        const newer = stored(await api.GET("/api/v1/rules"));
        edit((typed) => ({ ...typed, base: newer }));
        setOvertaken(base.rules);
      }
    },
  });

  // A table's errors are named by cell, as farField[2][0].
  const failed = Object.keys(saving.error instanceof Problem ? saving.error.errors : {});
  const pathsOf = ({ path }: Setting) => failed.filter((field) => field === path || field.startsWith(`${path}[`));
  const causeAt = (field: string) =>
    `${field.replace(/^[^[]*(?:\[(\d+)\].*)?$/, (_, row?: string) => (row ? `${t("Row {0}", Number(row) + 1)}: ` : ""))}${errorOf(saving.error, field)}`;
  const settings = settingsByMethod[method];

  function change(changes: Partial<typeof state>) {
    edit((typed) => ({ ...typed, ...changes }));
    if (saving.isSuccess) {
      saving.reset();
    }
  }

  function inputs(kind: Setting["kind"]) {
    return settings
      .filter((setting) => setting.kind === kind)
      .map((setting) => {
        const set = (text: string | boolean) => change({ draft: { ...draft, [setting.path]: `${text}` } });
        const shared = {
          label: t(setting.name),
          value: draft[setting.path] ?? "",
          onChange: set,
          readOnly,
          error: pathsOf(setting).map(causeAt).join(" "),
        };
        return kind === "number" ? (
          <Field key={setting.path} {...shared} placeholder={t("Default")} />
        ) : kind === "table" ? (
          <Lines key={setting.path} {...shared} rows={10} isCode hint={t("A row to a line. You can paste from a spreadsheet.")} />
        ) : (
          <Tick key={setting.path} label={shared.label} value={shared.value !== "false"} onChange={set} disabled={readOnly} />
        );
      });
  }

  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        saving.mutate();
      }}
    >
      {notice}
      <div className="grid">
        <Choice
          label={t("Method")}
          value={method}
          onChange={(chosen) => change({ method: chosen })}
          disabled={readOnly}
          options={keysOf(methodNames).map((name) => [name, t(methodNames[name])] as const)}
        />
      </div>
      <div className="grid">{inputs("number")}</div>
      {inputs("flag")}
      <div className="plots level">{inputs("table")}</div>
      <AntennaFields
        {...{ draft, readOnly }}
        change={(changes) => change({ draft: { ...draft, ...changes } })}
        error={saving.error}
        isClassic={method === "classic"}
      />
      {overtaken ? (
        <Overtaken before={overtaken} after={base.rules} />
      ) : (
        <Failure error={saving.error} shownElsewhere={settings.flatMap(pathsOf)} />
      )}
      <div role="status">
        {saving.isSuccess && <p className="notice good">{t("The rules are stored, and every receiver is judged by them.")}</p>}
      </div>
      {!readOnly && (
        <button className="primary" disabled={saving.isPending}>
          {t("Save, and judge the whole register again")}
        </button>
      )}
    </form>
  );
}

function Overtaken({ before, after }: { before: RuleSet; after: RuleSet }) {
  const old = draftOfRules(before);
  const present = draftOfRules(after);
  const changes = [
    [t("Method"), t(methodNames[before.method ?? "freeSpace"]), t(methodNames[after.method ?? "freeSpace"])],
    ...settingsByMethod[after.method ?? "freeSpace"].map(({ path, name }) => [t(name), old[path], present[path]]),
  ].filter(([, from, to]) => from !== to);
  return (
    <div className="notice warning stack" role="alert">
      <p>{t("Nothing was stored, because somebody changed the rules while you were editing them. Saving again overwrites this:")}</p>
      <Table
        label={t("Changes")}
        items={changes}
        columns={[
          [t("Field"), (change) => change[0]],
          [t("Before"), (change) => change[1]],
          [t("After"), (change) => change[2]],
        ]}
      />
    </div>
  );
}
