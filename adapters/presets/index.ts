export { awsLambda } from "./aws-lambda.ts";
export { cloudRun } from "./cloud-run.ts";
export { fly } from "./fly.ts";
export { githubActions } from "./github-actions.ts";
export { netlify } from "./netlify.ts";
export { railway } from "./railway.ts";
export { render } from "./render.ts";
export { vercel } from "./vercel.ts";
