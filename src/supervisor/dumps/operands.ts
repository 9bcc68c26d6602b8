const OPERAND = /^([A-Z0-9]+)(?:=?\(([^()]*)\)|=([^,()]+))?(?:,|$)/;

/** Reads `A,B=C,D=(E,F),G(H)` as each keyword's values. Undefined for anything else, or an unknown keyword. */
export function readOperands(text: string, keywords: readonly string[]): Map<string, string[]> | undefined {
  const operands = new Map<string, string[]>();
  for (let rest = text; rest !== '';) {
    const match = OPERAND.exec(rest);
    if (!match || !keywords.includes(match[1])) return undefined;
    operands.set(match[1], (match.at(2) ?? match.at(3))?.split(',') ?? []);
    rest = rest.slice(match[0].length);
  }
  return operands;
}
