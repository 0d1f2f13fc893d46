import { env as imported } from "cloudflare:workers";
import * as adapter from "envcodec/cloudflare";
import { bindingTests } from "../bindings.ts";
import { runTests } from "../harness.ts";
import "../suite/index.ts";

const atGlobalScope = adapter.safeLoad({ port: adapter.port() }, imported);

export default {
  async fetch(_request, env) {
    bindingTests(adapter, env, imported, atGlobalScope);
    return Response.json(await runTests());
  },
};
