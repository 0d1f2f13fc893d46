// What `envcodec/next/server` is in a bundle for the browser. No package has this name, so the build fails, and
// every bundler prints the name along with the chain of imports that led here.
export * from "A client component imports server-only code from envcodec/next/server. Use clientEnv there, and import a schema as a type only";
