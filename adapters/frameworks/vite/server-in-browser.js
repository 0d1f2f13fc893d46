// What `envcodec/server` is in a bundle for the browser that our plugin takes no part in. No package has this name, so
// the build fails, and prints the name.
export * from "Code for the browser imports server-only code from envcodec/server. Use the public values there, and import a schema as a type only";
