// What we use of the optional peers, which the project does not install.

declare module "react" {
  export function createElement(type: string, properties: object): unknown;
}

declare module "next/navigation.js" {
  export function useServerInsertedHTML(render: () => unknown): void;
}
