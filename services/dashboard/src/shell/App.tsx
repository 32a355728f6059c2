import { useQuery } from "@tanstack/react-query";
import { useEffect, useMemo } from "react";
import { accessKey } from "../api/accessKey";
import { CallerContext, callerOf } from "../api/caller";
import { api, body } from "../api/client";
import { language } from "../language/translate";
import { useStore } from "../state/Store";
import { Loading } from "../ui/Loading";
import { theme } from "../ui/theme";
import { SignIn } from "./SignIn";
import { Workspace } from "./Workspace";

export function App() {
  // Subscribing to the language here renders everything again when it changes.
  const key = useStore(accessKey);
  const languageCode = useStore(language);
  const themeName = useStore(theme);
  useEffect(() => {
    document.documentElement.lang = languageCode;
    document.documentElement.dataset.theme = themeName;
  }, [languageCode, themeName]);

  return key ? <SignedIn key={key} /> : <SignIn />;
}

function SignedIn() {
  const me = useQuery({ queryKey: ["me"], queryFn: () => body(api.GET("/api/v1/me")), staleTime: "static" });
  const caller = useMemo(() => me.data && callerOf(me.data), [me.data]);
  if (caller) {
    return (
      <CallerContext value={caller}>
        <Workspace />
      </CallerContext>
    );
  }

  if (me.isError) {
    return <SignIn failure={me.error.message} />;
  }

  return (
    <main className="centred">
      <Loading />
    </main>
  );
}
