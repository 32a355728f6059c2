// The language module reads the browser's language as it loads, so a test imports this file before it.
Object.defineProperty(globalThis, "navigator", { value: { language: "en", languages: ["en"] }, configurable: true });
