/**
 * Assembler XF sees the shape of a macro operand before substitution, so the value of a SETC symbol is never a
 * sublist, a keyword or a symbol with attributes. Such text travels sealed: moved into Unicode's private-use area.
 */
const SHIFT = 0xe000;
const SEALED = /[\ue000-\ue0ff]/g;

export function seal(text: string): string {
  return text.replace(/[ -ÿ]/g, (character) => String.fromCharCode(character.charCodeAt(0) + SHIFT));
}

export function unseal(text: string): string {
  return text.replace(SEALED, (character) => String.fromCharCode(character.charCodeAt(0) - SHIFT));
}
