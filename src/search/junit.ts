export interface TestCase {
  readonly name: string;
  readonly failure?: { readonly message: string; readonly details: string };
}

/** XML cannot hold control characters at all. */
const escaped = (text: string): string =>
  text.replace(/[^\P{Cc}\t\n]/gu, '?').replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);

export function junit(suite: string, cases: readonly TestCase[], isComplete: boolean): string {
  const interrupted = { message: 'The search was interrupted.', details: '' };
  const all = isComplete ? cases : [...cases, { name: 'runs to its end', failure: interrupted }];
  const counts = `tests="${all.length}" failures="${all.filter(({ failure }) => failure).length}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuite name="${escaped(suite)}" ${counts}>`,
    ...all.map(({ name, failure }) => {
      const tag = `  <testcase classname="${escaped(suite)}" name="${escaped(name)}"`;
      if (!failure) return `${tag}/>`;
      return `${tag}><failure message="${escaped(failure.message)}">${escaped(failure.details)}</failure></testcase>`;
    }),
    '</testsuite>',
    '',
  ].join('\n');
}
