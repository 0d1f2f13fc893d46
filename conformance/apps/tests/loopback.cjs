// Preloaded into every process that the tests start. Some dev servers ask the registry for their latest version whatever
// their settings say, and some open a port for hot reloading on every address.
const dns = require("node:dns");
const { Server } = require("node:net");

const { lookup } = dns;
dns.lookup = (host, ...rest) => {
  if (/^(localhost|127\.0\.0\.1|::1)$/.test(host)) return lookup(host, ...rest);
  process.nextTick(rest.at(-1), Object.assign(new Error(`the tests do not look up ${host}`), { code: "ENOTFOUND" }));
};

const { listen } = Server.prototype;
Server.prototype.listen = function (first, ...rest) {
  const isPort = typeof first === "number" && typeof rest[0] !== "string";
  if (isPort) return listen.call(this, first, "127.0.0.1", ...rest.filter((each) => each !== undefined));
  const lacksHost = first?.port !== undefined && !first.host;
  return listen.call(this, lacksHost ? { ...first, host: "127.0.0.1" } : first, ...rest);
};
