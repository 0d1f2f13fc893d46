import type { Field } from "../../core/schema/field.ts";
import { boolean } from "../../core/values/boolean.ts";
import { int } from "../../core/values/int.ts";
import { number } from "../../core/values/number.ts";
import { string } from "../../core/values/string.ts";
import { always, maybe, preset } from "./preset.ts";

/** The value of {@link render}. */
export interface Render {
  readonly enabled: boolean;
  readonly serviceId: string | undefined;
  readonly serviceName: string | undefined;
  /** Such as `web`, `worker` or `static`. */
  readonly serviceType: string | undefined;
  readonly instanceId: string | undefined;
  readonly externalHostname: string | undefined;
  /** With `https://`. Only a web service or a static site has one. */
  readonly externalUrl: string | undefined;
  readonly discoveryService: string | undefined;
  /** It may be a fraction, such as 0.5. */
  readonly cpuCount: number | undefined;
  readonly webConcurrency: number | undefined;
  readonly gitBranch: string | undefined;
  readonly gitCommit: string | undefined;
  readonly isPullRequest: boolean | undefined;
}

/** The variables that Render sets in builds and services. */
export function render(): Field<Render | undefined> {
  return preset<Render>("enabled", {
    enabled: boolean(always("RENDER")),
    serviceId: string(maybe("RENDER_SERVICE_ID")),
    serviceName: string(maybe("RENDER_SERVICE_NAME")),
    serviceType: string(maybe("RENDER_SERVICE_TYPE")),
    instanceId: string(maybe("RENDER_INSTANCE_ID")),
    externalHostname: string(maybe("RENDER_EXTERNAL_HOSTNAME")),
    externalUrl: string(maybe("RENDER_EXTERNAL_URL")),
    discoveryService: string(maybe("RENDER_DISCOVERY_SERVICE")),
    cpuCount: number(maybe("RENDER_CPU_COUNT")),
    webConcurrency: int(maybe("RENDER_WEB_CONCURRENCY")),
    gitBranch: string(maybe("RENDER_GIT_BRANCH")),
    gitCommit: string(maybe("RENDER_GIT_COMMIT")),
    isPullRequest: boolean(maybe("IS_PULL_REQUEST")),
  });
}
