import { index, route } from "@react-router/dev/routes";

export default [index("page.tsx"), route("built", "page.tsx", { id: "built" })];
