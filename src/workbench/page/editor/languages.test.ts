import { classHighlighter, highlightTree } from '@lezer/highlight';
import { expect, it } from 'vitest';
import { featureLanguage } from './languages.js';

function tokens(text: string) {
  const found: Record<string, string> = {};
  highlightTree(
    featureLanguage.parser.parse(text),
    classHighlighter,
    (from, to, style) => (found[text.slice(from, to).trim()] = style.replace('tok-', '')),
  );
  return found;
}

it('colours a program in a doc string as assembler, and then goes back to Gherkin', () => {
  const found = tokens(`Feature: F
  Scenario: S
    Given the program "P":
      """
      * A note
      TOP      MVC   A(L'B),=C'X Y'  Move it
               BR    14
      """
    Then the system is in an enabled wait
`);
  expect(found).toMatchObject({
    '* A note': 'comment',
    TOP: 'labelName',
    MVC: 'keyword',
    "=C'X Y'": 'string',
    'Move it': 'comment',
    BR: 'keyword',
    Then: 'keyword',
  });
});
