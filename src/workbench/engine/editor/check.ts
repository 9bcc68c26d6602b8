import { parseFeature, type PlannedStep, type Scenario } from '../../../../steps/feature.js';
import { World } from '../../../../steps/world.js';
import type { LoadModule } from '../../../assembler/index.js';
import { InputError } from '../../../isa/input-error.js';
import { memoryFiles, type Files } from '../../../testbed/files.js';
import type { DraftReport, Problem } from '../../protocol/activities.js';
import { matcher } from '../bench.js';
import type { Texts } from '../library.js';

/** These steps only assemble, and need no system. */
const ASSEMBLES = /^the (program|macro) /;
const PLACED_MESSAGE = /^(.+?):(\d+):(?:\d+:)? (?:error \(severity \d+\): )?(.*)$/gm;

/** An error that names its own places is reported at those, and any other at its step. */
function problemsOf(error: unknown, texts: Texts, fallback: Omit<Problem, 'message'>): Problem[] {
  if (!(error instanceof InputError)) throw error;
  const placed = [...error.message.matchAll(PLACED_MESSAGE)].filter(([, path]) => Object.hasOwn(texts, path));
  return placed.length > 0
    ? placed.map(([, path, line, message]) => ({ path, line: Number(line), message }))
    : [{ ...fallback, message: error.message }];
}

async function checkScenario(
  scenario: Scenario,
  texts: Texts,
  files: Files,
  programCache: Map<string, LoadModule>,
): Promise<Problem[]> {
  const world = new World(scenario, { files, programCache });
  const check = async (step: PlannedStep): Promise<Problem[]> => {
    try {
      const { definition, values } = matcher.match(step);
      if (ASSEMBLES.test(definition.expression)) await definition.run(world, values);
      return [];
    } catch (error) {
      return problemsOf(error, texts, { path: scenario.uri, line: step.line });
    }
  };
  const problems: Problem[] = [];
  for (const step of scenario.steps) problems.push(...(await check(step)));
  return problems;
}

/** Finds what is wrong with a feature and its programs, without running it. */
export async function checkFeature(path: string, texts: Texts): Promise<DraftReport> {
  const sources: Record<string, string> = {};
  const library = memoryFiles(texts);
  const files: Files = {
    ...library,
    read(wanted) {
      if (Object.hasOwn(texts, wanted)) sources[wanted] = texts[wanted];
      return library.read(wanted);
    },
  };
  try {
    const { scenarios } = parseFeature(texts[path], path);
    const programCache = new Map<string, LoadModule>();
    const problems: Problem[] = [];
    for (const scenario of scenarios)
      problems.push(...(await checkScenario(scenario, texts, files, programCache)));
    // A background's steps are in every scenario.
    const distinct = new Map(problems.map((problem) => [JSON.stringify(problem), problem]));
    return {
      problems: [...distinct.values()],
      scenarios: scenarios.map(({ name, line }) => ({ name, line })),
      sources,
    };
  } catch (error) {
    return { problems: problemsOf(error, texts, { path, line: 1 }), scenarios: [], sources };
  }
}
