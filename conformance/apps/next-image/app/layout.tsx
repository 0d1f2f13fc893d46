import { PublicEnv } from "envcodec/next/script";
import { connection } from "next/server";
import type { ReactNode } from "react";
import { Settings } from "./settings";

export default async function Layout({ children }: { children: ReactNode }) {
  await connection(); // No page is rendered during the build.
  return (
    <html lang="en">
      <body>
        <PublicEnv />
        <Settings />
        {children}
      </body>
    </html>
  );
}
