import type { Listing, Read } from "../schema/node.ts";
import type { FlatLayer } from "../sources/layer.ts";
import { countWhile } from "../text/lines.ts";

/** A layer that stands in for another, and has the same names. */
export interface FilteredLayer extends FlatLayer {
  readonly original?: FlatLayer;
}

/** A few lists and maps can each look through every name. Past this many, as within items, sorting the names pays. */
const SCANS_BEFORE_SORTING = 16;

function listingOf(read: Read, layer: FlatLayer): Listing {
  const known = read.listings.find((listing) => listing.layer === layer);
  if (known) return known;
  const names = layer.names?.() ?? [];
  const listing = { layer, names: Array.isArray(names) ? names : [...names], scans: 0 };
  if (listing.names.length) read.listings.push(listing);
  return listing;
}

/** The names in a layer that start with a prefix, in order. Each layer is listed once in a read. */
export function namesUnder(read: Read, layer: FilteredLayer, prefix: string): readonly string[] {
  const listing = listingOf(read, layer.original ?? layer);
  listing.scans++;
  if (listing.scans < SCANS_BEFORE_SORTING) {
    const under = listing.names.filter((name) => name.length > prefix.length && name.startsWith(prefix));
    return under.length > 1 ? under.sort() : under;
  }
  if (listing.scans === SCANS_BEFORE_SORTING) listing.names = [...listing.names].sort();
  const from = countWhile(listing.names, (name) => name < prefix);
  const to = countWhile(listing.names, (name) => name < prefix || name.startsWith(prefix));
  return listing.names.slice(from, to);
}
