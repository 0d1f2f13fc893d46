import { Outlet, Scripts, useLoaderData } from "react-router";
import { publicEnvScript } from "../register";

export function loader() {
  return { script: publicEnvScript() };
}

export default function Root() {
  const { script } = useLoaderData<typeof loader>();
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <link rel="icon" href="data:," />
      </head>
      <body>
        <div hidden dangerouslySetInnerHTML={{ __html: script }} />
        <Outlet />
        <Scripts />
      </body>
    </html>
  );
}
