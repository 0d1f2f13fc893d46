import { fail, reasonOf } from "../../core/problems/error.ts";
import type { Read } from "../../core/schema/node.ts";
import type { FlatLayer, Layered } from "../../core/sources/layer.ts";
import type { Environment } from "../../core/sources/source.ts";
import { view } from "../../core/sources/view.ts";
import { type StoredValue, StoredVariables } from "./variables.ts";

/** A remote source for `loadAsync`. Each load fetches it once, as does each call of a method. Its values count as secret. */
export interface Store {
  /** How errors and explanations refer to it. */
  readonly label: string;
  lookup(name: string): Promise<string | undefined>;
  names(): Promise<string[]>;
  /** What it holds now, as a source for functions that cannot wait, such as `explain` and `loadOrExit`. */
  snapshot(): Promise<Environment>;
}

/** Options that every store takes. */
export interface StoreOptions {
  /** Goes before each name, for a schema that has a prefix: with `APP`, the key `db/pw` is `APP_DB_PW`. */
  readonly prefix?: string | undefined;
  /** How long to wait for each answer, retries included, in milliseconds. Default: 10,000. */
  readonly timeout?: number | undefined;
}

function storeLayer(label: string, read: Read | undefined, obtain: () => StoredVariables): FlatLayer {
  let obtained: StoredVariables | undefined;
  function variables(): StoredVariables {
    obtained ??= obtain();
    return obtained;
  }
  return {
    get(name) {
      // A name that is read through its members is not unknown.
      const holder = variables().holderOf(name);
      if (holder) read?.otherNames.push(holder);
      return variables().get(name);
    },
    names: () => variables().names(),
    origin: () => ({ label }),
    // It is asked about the values of other layers too, which is no reason to fetch.
    isSecret: (name) => !!obtained?.has(name),
  };
}

/** Makes a store from a way to fetch all of it. What that throws is shown, so it must hold no secret. */
export function createStore(label: string, { prefix }: StoreOptions, fetchAll: () => Promise<StoredValue[]>): Store {
  async function fetchVariables(): Promise<StoredVariables> {
    return new StoredVariables(await fetchAll(), prefix);
  }

  function awaitedBy(read: Read | undefined): StoredVariables {
    if (!read?.wait) throw new Error("it is asynchronous: use loadAsync, or pass await store.snapshot()");
    return read.wait({ owner: store, key: "fetch", start: fetchVariables });
  }

  async function snapshot(): Promise<Environment> {
    const variables = await fetchVariables().catch((thrown) =>
      fail("source", label, `could not be read: ${reasonOf(thrown, "source").message}`, { label }),
    );
    return view<Read>((read) => [storeLayer(label, read, () => variables)], label);
  }

  const store: Store & Layered<Read> = {
    label,
    snapshot,
    lookup: async (name) => (await snapshot()).lookup(name),
    names: async () => [...(await snapshot()).names()],
    "~layers": (read) => [storeLayer(label, read, () => awaitedBy(read))],
  };
  return store;
}
