const ACRONYMS = /\b(ecb|enq|psw|srb|slip|frr|sqa|csa|acr)\b/g;

/** A symptom's or a cause's name, for people: `unposted-ecb` is "unposted ECB". */
export function inWords(name: string): string {
  return name
    .replaceAll('-', ' ')
    .replace(ACRONYMS, (word) => word.toUpperCase())
    .replace(/\bio\b/, 'I/O');
}
