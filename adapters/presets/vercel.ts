import type { Field } from "../../core/schema/field.ts";
import { boolean } from "../../core/values/boolean.ts";
import { oneOf } from "../../core/values/one-of.ts";
import { string } from "../../core/values/string.ts";
import { always, maybe, preset } from "./preset.ts";

/** The value of {@link vercel}. */
export interface Vercel {
  readonly enabled: boolean;
  readonly env: "production" | "preview" | "development" | undefined;
  /** The same as `env`, or the name of a custom environment. */
  readonly targetEnv: string | undefined;
  /** The deployment's domain, without `https://`. */
  readonly url: string | undefined;
  /** The branch's domain, without `https://`. */
  readonly branchUrl: string | undefined;
  /** The production domain, without `https://`. */
  readonly projectProductionUrl: string | undefined;
  /** Not set in a build. */
  readonly region: string | undefined;
  readonly deploymentId: string | undefined;
  readonly projectId: string | undefined;
  readonly skewProtectionEnabled: boolean | undefined;
  readonly gitProvider: string | undefined;
  readonly gitRepoOwner: string | undefined;
  readonly gitRepoSlug: string | undefined;
  readonly gitRepoId: string | undefined;
  readonly gitCommitRef: string | undefined;
  readonly gitCommitSha: string | undefined;
  readonly gitCommitAuthorLogin: string | undefined;
  /** Only set in a build. */
  readonly gitPreviousSha: string | undefined;
  readonly gitPullRequestId: string | undefined;
}

/** The variables that Vercel sets in builds and functions, if the project exposes them. */
export function vercel(): Field<Vercel | undefined> {
  return preset<Vercel>("enabled", {
    enabled: boolean(always("VERCEL")),
    env: oneOf(["production", "preview", "development"], maybe("VERCEL_ENV")),
    targetEnv: string(maybe("VERCEL_TARGET_ENV")),
    url: string(maybe("VERCEL_URL")),
    branchUrl: string(maybe("VERCEL_BRANCH_URL")),
    projectProductionUrl: string(maybe("VERCEL_PROJECT_PRODUCTION_URL")),
    region: string(maybe("VERCEL_REGION")),
    deploymentId: string(maybe("VERCEL_DEPLOYMENT_ID")),
    projectId: string(maybe("VERCEL_PROJECT_ID")),
    skewProtectionEnabled: boolean(maybe("VERCEL_SKEW_PROTECTION_ENABLED")),
    gitProvider: string(maybe("VERCEL_GIT_PROVIDER")),
    gitRepoOwner: string(maybe("VERCEL_GIT_REPO_OWNER")),
    gitRepoSlug: string(maybe("VERCEL_GIT_REPO_SLUG")),
    gitRepoId: string(maybe("VERCEL_GIT_REPO_ID")),
    gitCommitRef: string(maybe("VERCEL_GIT_COMMIT_REF")),
    gitCommitSha: string(maybe("VERCEL_GIT_COMMIT_SHA")),
    gitCommitAuthorLogin: string(maybe("VERCEL_GIT_COMMIT_AUTHOR_LOGIN")),
    gitPreviousSha: string(maybe("VERCEL_GIT_PREVIOUS_SHA")),
    gitPullRequestId: string(maybe("VERCEL_GIT_PULL_REQUEST_ID")),
  });
}
