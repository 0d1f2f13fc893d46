import { describe } from "../../../core/usage/describe.ts";
import * as presets from "../../presets/index.ts";
import { nameMatcher } from "../code/ignoring.ts";
import type { CodeRead } from "../code/reads.ts";

/**
 * Names that something other than the project sets, beyond those of the presets, so that nobody has to declare them.
 * `PORT`, `DEBUG` and credentials such as `GITHUB_TOKEN` are not here, since they are a project's own settings too.
 */
const PROVIDED: Readonly<Record<string, string>> = {
  systems: `PATH Path PATHEXT HOME USER USERNAME LOGNAME SHELL PWD OLDPWD TERM TERM_PROGRAM COLORTERM LANG LC_ALL LC_CTYPE
    LC_MESSAGES TZ TMPDIR TMP TEMP HOSTNAME EDITOR VISUAL DISPLAY XDG_* APPDATA LOCALAPPDATA USERPROFILE HOMEDRIVE HOMEPATH
    COMSPEC ComSpec SystemRoot SYSTEMROOT windir ProgramFiles PROGRAMFILES NO_COLOR FORCE_COLOR WSL_DISTRO_NAME
    HTTP_PROXY HTTPS_PROXY NO_PROXY http_proxy https_proxy no_proxy`,
  runtimes: `NODE_ENV NODE_OPTIONS NODE_PATH NODE_DEBUG NODE_EXTRA_CA_CERTS NODE_TLS_REJECT_UNAUTHORIZED NODE_NO_WARNINGS
    NODE_UNIQUE_ID NODE_TEST_CONTEXT NODE_V8_COVERAGE NODE_APP_INSTANCE UV_THREADPOOL_SIZE npm_* INIT_CWD DENO_DIR
    DENO_DEPLOYMENT_ID DENO_REGION BUN_ENV BUN_INSTALL pm_id PM2_HOME`,
  tools: `JEST_WORKER_ID VITEST VITEST_POOL_ID VITEST_WORKER_ID TEST_WORKER_INDEX TEST_PARALLEL_INDEX NEXT_RUNTIME
    NEXT_PHASE __NEXT_*`,
  builders: `CI CONTINUOUS_INTEGRATION GITLAB_CI CI_COMMIT_* CI_JOB_* CI_PIPELINE_* CI_PROJECT_* CIRCLECI TRAVIS BUILDKITE
    GITHUB_ACTION_* GITHUB_ACTOR_ID GITHUB_REPOSITORY_ID GITHUB_ENV GITHUB_OUTPUT GITHUB_PATH GITHUB_STATE GITHUB_STEP_SUMMARY
    GITHUB_GRAPHQL_URL GITHUB_WORKFLOW_REF RUNNER_NAME RUNNER_DEBUG RUNNER_TOOL_CACHE CODESPACES CODESPACE_NAME`,
  hosts: `VERCEL_GIT_* NEXT_PUBLIC_VERCEL_* VITE_VERCEL_* NETLIFY_DEV NETLIFY_LOCAL AWS_LAMBDA_*
    _HANDLER _X_AMZN_TRACE_ID FUNCTION_TARGET RENDER_GIT_* GAE_* DYNO HEROKU_APP_NAME HEROKU_DYNO_ID
    HEROKU_SLUG_COMMIT
    CF_PAGES CF_PAGES_* KUBERNETES_SERVICE_HOST KUBERNETES_SERVICE_PORT`,
};

/** What Vite, Astro and Vitest put into `import.meta.env`. */
const BUNDLERS: readonly string[] = [
  "MODE",
  "DEV",
  "PROD",
  "SSR",
  "BASE_URL",
  "SITE",
  "ASSETS_PREFIX",
  "LEGACY",
  "TEST",
];

/** A preset reads these only on its host. Anywhere else, they are likely to be a project's own. */
const AMBIGUOUS = /^(URL|CONTEXT|BRANCH|HEAD|SITE_ID|SITE_NAME|PRIMARY_REGION|AWS_REGION)$/;

const ofPresets = Object.values(presets).flatMap((preset) => describe({ host: preset() }).map(({ name }) => name));

const isProvidedName = nameMatcher([
  ...Object.values(PROVIDED).flatMap((names) => names.split(/\s+/)),
  ...ofPresets.filter((name) => !AMBIGUOUS.test(name)),
]);

/** Whether a system, a runtime, a tool or a host sets a variable. */
export function isProvided({ name, isBundled }: Pick<CodeRead, "name"> & { readonly isBundled?: boolean }): boolean {
  return isProvidedName(name) || (!!isBundled && BUNDLERS.includes(name));
}
