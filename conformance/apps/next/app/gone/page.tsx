import { notFound } from "next/navigation";
import { connection } from "next/server";

/** Next.js answers with a bare page, and the browser renders the layout. */
export default async function Page() {
  await connection();
  notFound();
}
