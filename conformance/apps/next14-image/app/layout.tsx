import { PublicEnv } from "envcodec/next/script";
import type { ReactNode } from "react";
import { Settings } from "./settings";

export const dynamic = "force-dynamic";

export default function Layout({ children }: { children: ReactNode }) {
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
