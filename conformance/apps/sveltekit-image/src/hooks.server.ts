import type { Handle } from "@sveltejs/kit";
import { publicEnvScript } from "../register";

export const handle: Handle = ({ event, resolve }) =>
  resolve(event, { transformPageChunk: ({ html }) => html.replace("</head>", () => `${publicEnvScript()}</head>`) });
