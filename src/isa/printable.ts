/** Replaces the control characters with which guest text could drive a terminal. Line ends and tabs stay. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '.');
}
