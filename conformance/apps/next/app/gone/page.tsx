import { notFound } from "next/navigation";

export const dynamic = "force-dynamic";

/** Next.js answers with a bare page, and the browser renders the layout. */
export default function Page() {
  notFound();
}
