import type { Code, Job, Resource, Script } from './script.js';

// Pieces of assembler from which the incidents' programs are put together.

export const code = (...lines: string[]): Code => ({ code: lines });

export function sleep(script: Script, hundredths: number): Code {
  const interval = script.label('NAP');
  return { code: [` STIMER WAIT,BINTVL=${interval}`], data: [`${interval} DC F'${hundredths}'`] };
}

function request(script: Script, { major, minor }: Resource, statement: (names: string) => string): Code {
  const [queue, name] = [script.label('QN'), script.label('RN')];
  return {
    code: [statement(`${queue},${name}`)],
    data: [`${queue} DC CL8'${major}'`, `${name} DC C'${minor}'`],
  };
}

export const enq = (script: Script, resource: Resource, control: 'E' | 'S' = 'E'): Code =>
  request(script, resource, (names) => ` ENQ (${names},${control},${resource.minor.length},SYSTEM)`);

export const deq = (script: Script, resource: Resource): Code =>
  request(script, resource, (names) => ` DEQ (${names},${resource.minor.length},SYSTEM)`);

export const supervisorState: Code = { code: [' MODESET KEY=ZERO,MODE=SUP'], maps: ['IHAPSA'] };

/** SETLOCK changes registers 11 to 14, and with them the base register. */
export function lock(action: 'OBTAIN' | 'RELEASE', type: string): Code {
  const mode = action === 'OBTAIN' ? ',MODE=UNCOND' : '';
  return code(
    ' LR 10,12',
    ' LR 9,13',
    ` SETLOCK ${action},TYPE=${type}${mode},RELATED=X`,
    ' LR 12,10',
    ' LR 13,9',
  );
}

export function useStorage(script: Script): Code {
  const length = 8 * script.dice.between(1, 500);
  return code(` GETMAIN R,LV=${length}`, ` FREEMAIN R,LV=${length},A=(1)`);
}

export function repeat(script: Script, times: number, body: readonly Code[]): Code[] {
  const top = script.label('AGAIN');
  return [code(` L 7,=F'${times}'`, `${top} DS 0H`), ...body, code(` BCT 7,${top}`)];
}

/** Fails in the middle of `body`'s work, and is retried at the end of it by an ESTAE exit that records the error. */
export function failAndRetry(
  script: Script,
  before: readonly Code[] = [],
  skipped: readonly Code[] = [],
): Code[] {
  const [exit, retry] = [script.label('EXIT'), script.label('RETRY')];
  const recovery = [
    ' DS 0H',
    ' DROP 12',
    ' USING *,15',
    `${exit} L 2,0(,1)`,
    ` L 3,=A(${retry})`,
    ' LR 4,14',
    ' SETRP RC=4,RETADDR=(3),RETREGS=YES,FRESDWA=YES,RECORD=YES',
    ' BR 4',
    ' LTORG',
    ' DROP 15',
  ];
  const around = script.label('OVER');
  return [
    {
      code: [` B ${around}`, ' PUSH USING', ...recovery, ' POP USING', `${around} ESTAE ${exit}`],
      maps: ['IHASDWA'],
    },
    ...before,
    code(' SR 3,3', ' SR 4,4', ' DR 4,3'),
    ...skipped,
    code(`${retry} ESTAE 0`),
  ];
}

/**
 * Gives the incident's level its victims: jobs that queue one behind the other, the first behind the culprit.
 * The culprit's program must start with `holds`. Call `submit` after submitting the culprit.
 */
export function victims(script: Script): { holds: Code[]; submit(): Job | undefined } {
  const count = script.level === 1 ? 0 : script.dice.between(script.level - 1, script.level);
  const resources = Array.from({ length: count + 1 }, () => script.resource());
  const victim = (index: number): Job =>
    script.submit([
      enq(script, resources[index + 1]),
      sleep(script, 30),
      enq(script, resources[index], script.dice.pick(['E', 'S'])),
    ]);
  return {
    holds: count === 0 ? [] : [enq(script, resources[0]), sleep(script, 50)],
    submit: () => Array.from({ length: count }, (_, index) => victim(index)).at(-1),
  };
}

const BACKGROUND: readonly ((script: Script) => Code[])[] = [
  (script) => [useStorage(script), code(" WTO 'STEP COMPLETE'")],
  (script) => [sleep(script, script.dice.between(6000, 90000))],
  (script) => {
    const resource = script.resource();
    return repeat(script, 5000, [
      enq(script, resource),
      useStorage(script),
      sleep(script, script.dice.between(20, 90)),
      deq(script, resource),
    ]);
  },
];

const FALSE_LEADS: readonly ((script: Script) => Code[])[] = [
  (script) => [...failAndRetry(script), sleep(script, 60000)],
  (script) => failAndRetry(script),
  (script) => [enq(script, script.resource()), sleep(script, 60000)],
];

/** Work that has nothing to do with the incident. */
export function background(script: Script): void {
  const { dice, level } = script;
  for (let count = level === 1 ? 0 : dice.between(1, level); count > 0; count--)
    script.submit(dice.pick(BACKGROUND)(script));
  if (level === 3) script.submit(dice.pick(FALSE_LEADS)(script));
}
