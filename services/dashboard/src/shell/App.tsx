import { useQuery } from "@tanstack/react-query";
import { useEffect, useMemo } from "react";
import { api, body } from "../api/client";
import { accessKey, CallerContext, callerOf } from "../api/session";
import { language } from "../language/translate";
import { useStore } from "../state/Store";
import { Loaded } from "../ui/States";
import { theme } from "../ui/theme";
import { SignIn } from "./SignIn";
import { Workspace } from "./Workspace";

export function App() {
  // Following the language here renders everything again when it changes.
  const key = useStore(accessKey);
  const spoken = useStore(language);
  const shade = useStore(theme);
  useEffect(() => {
    document.documentElement.lang = spoken;
    document.documentElement.dataset.theme = shade;
  }, [spoken, shade]);

  return key ? <SignedIn key={key} /> : <SignIn />;
}

function SignedIn() {
  const me = useQuery({ queryKey: ["me"], queryFn: () => body(api.GET("/api/v1/me")), staleTime: "static" });
  const caller = useMemo(() => me.data && callerOf(me.data), [me.data]);
  return caller ? (
    <CallerContext value={caller}>
      <Workspace />
    </CallerContext>
  ) : me.isError ? (
    <SignIn failure={me.error.message} />
  ) : (
    <main className="centred">
      <Loaded query={me}>{() => null}</Loaded>
    </main>
  );
}
