import { useState } from "react";
import { accessKey } from "../api/accessKey";
import { keyRefusal } from "../api/client";
import { t } from "../language/translate";
import { useStore } from "../state/Store";
import { Field } from "../ui/Field";
import { Preferences } from "./Preferences";

/** @param failure Why signing in failed although the key was not refused, such as a server that is down. */
export function SignIn({ failure }: { failure?: string }) {
  const [key, setKey] = useState("");
  const refusal = useStore(keyRefusal);
  return (
    <main className="centred">
      <form
        className="card sign-in stack"
        onSubmit={(event) => {
          event.preventDefault();
          keyRefusal.set("");
          accessKey.set(key.trim());
        }}
      >
        <h1 className="brand">
          <img src="/icon.svg" alt="" /> AIEM
        </h1>
        <p>{t("Keeps microwave links from interfering.")}</p>
        <Field
          label={t("Access key or token")}
          type="password"
          required
          autoFocus
          autoComplete="current-password"
          value={key}
          onChange={setKey}
          error={refusal || failure}
        />
        <button className="primary">{t("Sign in")}</button>
        <p className="faint">
          {t("An administrator can give you a key. The first one is in the file admin.key, in the server's data folder.")}
        </p>
        <div className="row">
          <Preferences />
        </div>
      </form>
    </main>
  );
}
