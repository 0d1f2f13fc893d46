import * as env from "envcodec/node";

const schema = env.schema(
  {
    names: env.list(env.string(), { position: "all", flag: false, description: "Whom to greet" }),
    greeting: env.string({ default: "Hello", short: "g", description: "What to say" }),
    shout: env.boolean({ default: false, short: "s", description: "Use capitals" }),
  },
  { prefix: "GREET" },
);

const { names, greeting, shout } = env.loadOrExit(schema, { args: true, program: "greet", intro: "Greets people." });
for (const name of names) {
  const line = `${greeting}, ${name}!`;
  console.log(shout ? line.toUpperCase() : line);
}
