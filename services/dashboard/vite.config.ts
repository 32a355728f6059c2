import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

const server = process.env.AIEM_SERVER ?? "http://127.0.0.1:5080";

export default defineConfig({
  plugins: [react()],
  build: {
    // Beside the gateway, which serves it from there.
    outDir: "../../artifacts/aiem/dashboard",
    emptyOutDir: true,
    // The Content-Security-Policy lets nothing be fetched from a data: address.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1500,
    reportCompressedSize: false,
    license: { fileName: "licences.txt" },
  },
  server: { proxy: { "/api": server, "/settings.json": server } },
});
