import * as env from "envcodec/cloudflare";

// The schema is made once. The values are read at each request, since bindings can change.
const schema = env.schema({
  greeting: env.string({ default: "Hello" }),
  cacheFor: env.duration({ default: "5m" }),
  origins: env.list(env.url()),
});

export default {
  fetch(_request: Request, bindings: object): Response {
    const result = env.safeLoad(schema, bindings);
    if (!result.ok) {
      console.error(result.error.message);
      return new Response("This Worker is not configured.", { status: 500 });
    }
    const { greeting, cacheFor, origins } = result.value;
    return Response.json(
      { greeting, origins },
      { headers: { "cache-control": `max-age=${Math.floor(cacheFor / 1000)}` } },
    );
  },
};
