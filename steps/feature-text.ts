const KEYWORD =
  /^(\s*)(?:(given|when|then|and|but) |(feature|rule|background|scenario|scenario outline|examples?):)/i;
const DOC_STRING_MARK = /^\s*("""|```)/;
const STEP_WITH_COMMENT = /^((?:[^"#]|"[^"]*")*?)\s+#\s.*$/;

const capitalise = (words: string): string =>
  words.toLowerCase().replace(/\b[a-z]/g, (letter) => letter.toUpperCase());

/**
 * Forgives what Gherkin would not, without moving a line: tabs or runs of blanks between a step's words,
 * a comment after a step, and a file whose keywords have lost their capitals. Doc strings stay as they are.
 */
export function tidyFeature(text: string): string {
  // In a file with capitals, "and ..." at the start of a line is prose in a description.
  const lostItsCase = !/^\s*Feature:/m.test(text);
  let openMark: string | undefined;
  let inScenario = false;
  return text
    .split('\n')
    .map((line) => {
      const mark = DOC_STRING_MARK.exec(line)?.[1];
      if (openMark !== undefined || mark !== undefined) {
        openMark = mark === openMark ? undefined : (openMark ?? mark);
        return line;
      }
      const spaced = line.replace(/^(\s*\w+)\t/, '$1 ');
      const [keyword, , step, heading] = KEYWORD.exec(spaced) ?? [];
      if (keyword === undefined || (!lostItsCase && keyword !== capitalise(keyword))) return line;
      if (heading) inScenario = !/feature|rule/i.test(heading);
      if (step && !inScenario) return line;
      const rest = spaced.slice(keyword.length);
      return capitalise(keyword) + (step ? tidyStep(rest) : rest);
    })
    .join('\n');
}

function tidyStep(text: string): string {
  return text
    .replace(STEP_WITH_COMMENT, '$1')
    .replace(/("[^"]*")|\s+/g, (_, quoted?: string) => quoted ?? ' ')
    .trim();
}
