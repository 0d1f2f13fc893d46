/** A small number that tells texts apart, so that a note need not hold them. */
export function checksumOf(text: string): number {
  return Array.from(text).reduce((sum, character) => (Math.imul(sum, 31) + character.charCodeAt(0)) | 0, 0);
}
