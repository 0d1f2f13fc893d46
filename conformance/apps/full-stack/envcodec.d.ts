declare module "virtual:envcodec" {
  const config: import("envcodec").Infer<typeof import("./env.config").client>;
  export default config;
}
