import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { errorOf, fieldErrorsOf, hasStatus } from "../api/ApiError";
import { useCaller } from "../api/caller";
import { api } from "../api/client";
import { methodNames, optionsOf } from "../api/names";
import type { RuleSet } from "../api/types";
import { t } from "../language/translate";
import { Checkbox } from "../ui/Checkbox";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Field } from "../ui/Field";
import { Select } from "../ui/Select";
import { Table } from "../ui/Table";
import { TextArea } from "../ui/TextArea";
import { useUnsavedForm } from "../ui/useUnsavedForm";
import { AntennaFields } from "./AntennaFields";
import { draftOfRules, rulesFrom } from "./RulesDraft";
import { settingsByMethod, type Setting } from "./settings";
import { withVersion, type StoredRules } from "./StoredRules";

export function RulesForm({ start, defaults }: { start: StoredRules; defaults: RuleSet }) {
  const readOnly = !useCaller().may("regulate");
  const formOf = (base: StoredRules) => ({
    base,
    method: base.rules.method ?? "freeSpace",
    draft: draftOfRules({ ...defaults, ...base.rules }),
  });
  const { state, edit, reset, notice } = useUnsavedForm("rules", () => formOf(start));
  const { base, method, draft } = state;
  const [rulesBeforeConflict, setRulesBeforeConflict] = useState<RuleSet>();

  const saving = useMutation({
    mutationFn: async () => {
      const rules = rulesFrom(method, draft, base.rules);
      const answer = await api.PUT("/api/v1/rules", { params: { header: { "If-Match": base.version } }, body: rules });
      return withVersion(answer);
    },
    onMutate: () => setRulesBeforeConflict(undefined),
    onSuccess: (saved) => reset(formOf(saved)),
    onError: async (error) => {
      if (hasStatus(error, 412)) {
        const newer = withVersion(await api.GET("/api/v1/rules"));
        edit((typed) => ({ ...typed, base: newer }));
        setRulesBeforeConflict(base.rules);
      }
    },
  });

  // A table's errors are named by cell, as farField[2][0].
  const failed = Object.keys(fieldErrorsOf(saving.error));
  const pathsOf = ({ path }: Setting) => failed.filter((field) => field === path || field.startsWith(`${path}[`));
  const settings = settingsByMethod[method];

  function messageFor(field: string) {
    const message = errorOf(saving.error, field);
    const row = /^[^[]*\[(\d+)\]/.exec(field)?.[1];
    return row ? `${t("Row {0}", Number(row) + 1)}: ${message}` : message;
  }

  function change(changes: Partial<typeof state>) {
    edit((typed) => ({ ...typed, ...changes }));
    if (saving.isSuccess) {
      saving.reset();
    }
  }

  function input(setting: Setting) {
    const set = (text: string | boolean) => change({ draft: { ...draft, [setting.path]: `${text}` } });
    const shared = {
      label: t(setting.name),
      value: draft[setting.path] ?? "",
      onChange: set,
      readOnly,
      error: pathsOf(setting).map(messageFor).join(" "),
    };
    switch (setting.kind) {
      case "number":
        return <Field key={setting.path} {...shared} placeholder={t("Default")} />;
      case "table":
        return <TextArea key={setting.path} {...shared} rows={10} isCode hint={t("A row to a line. You can paste from a spreadsheet.")} />;
      default:
        return <Checkbox key={setting.path} label={shared.label} value={shared.value !== "false"} onChange={set} disabled={readOnly} />;
    }
  }

  const inputs = (kind: Setting["kind"]) => settings.filter((setting) => setting.kind === kind).map(input);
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
        <Select
          label={t("Method")}
          value={method}
          onChange={(chosen) => change({ method: chosen })}
          disabled={readOnly}
          options={optionsOf(methodNames)}
        />
      </div>
      <div className="grid">{inputs("number")}</div>
      {inputs("flag")}
      <div className="plots level">{inputs("table")}</div>
      <AntennaFields
        draft={draft}
        readOnly={readOnly}
        change={(changes) => change({ draft: { ...draft, ...changes } })}
        error={saving.error}
        isClassic={method === "classic"}
      />
      {rulesBeforeConflict ? (
        <EditConflict before={rulesBeforeConflict} after={base.rules} />
      ) : (
        <ErrorNotice error={saving.error} shownElsewhere={settings.flatMap(pathsOf)} />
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

function EditConflict({ before, after }: { before: RuleSet; after: RuleSet }) {
  const old = draftOfRules(before);
  const present = draftOfRules(after);
  const methodRow = [t("Method"), t(methodNames[before.method ?? "freeSpace"]), t(methodNames[after.method ?? "freeSpace"])];
  const settingRows = settingsByMethod[after.method ?? "freeSpace"].map(({ path, name }) => [t(name), old[path], present[path]]);
  const changes = [methodRow, ...settingRows].filter(([, from, to]) => from !== to);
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
