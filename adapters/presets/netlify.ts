import type { Field } from "../../core/schema/field.ts";
import { boolean } from "../../core/values/boolean.ts";
import { string } from "../../core/values/string.ts";
import { always, maybe, preset } from "./preset.ts";

/** The value of {@link netlify}. */
export interface Netlify {
  readonly enabled: boolean;
  /** Such as `production`, `deploy-preview`, `branch-deploy` or `dev`. */
  readonly context: string | undefined;
  readonly buildId: string | undefined;
  readonly deployId: string | undefined;
  readonly siteId: string | undefined;
  readonly siteName: string | undefined;
  /** The site's main address, with `https://`. */
  readonly url: string | undefined;
  readonly deployUrl: string | undefined;
  readonly deployPrimeUrl: string | undefined;
  readonly branch: string | undefined;
  readonly head: string | undefined;
  readonly commitRef: string | undefined;
  readonly cachedCommitRef: string | undefined;
  readonly pullRequest: boolean | undefined;
  readonly reviewId: string | undefined;
}

/** The variables that Netlify sets in a build. Its functions do not get `NETLIFY`, so there this is `undefined`. */
export function netlify(): Field<Netlify | undefined> {
  return preset<Netlify>("enabled", {
    enabled: boolean(always("NETLIFY")),
    context: string(maybe("CONTEXT")),
    buildId: string(maybe("BUILD_ID")),
    deployId: string(maybe("DEPLOY_ID")),
    siteId: string(maybe("SITE_ID")),
    siteName: string(maybe("SITE_NAME")),
    url: string(maybe("URL")),
    deployUrl: string(maybe("DEPLOY_URL")),
    deployPrimeUrl: string(maybe("DEPLOY_PRIME_URL")),
    branch: string(maybe("BRANCH")),
    head: string(maybe("HEAD")),
    commitRef: string(maybe("COMMIT_REF")),
    cachedCommitRef: string(maybe("CACHED_COMMIT_REF")),
    pullRequest: boolean(maybe("PULL_REQUEST")),
    reviewId: string(maybe("REVIEW_ID")),
  });
}
