import type { ReactNode } from "react";
import { Settings } from "./settings";

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>
        <Settings />
        {children}
      </body>
    </html>
  );
}
