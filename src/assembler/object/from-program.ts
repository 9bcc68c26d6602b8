import { openCodeLine } from '../line.js';
import type { Program } from '../ordinary/program.js';
import { assembledAddress, sectionOf } from '../ordinary/value.js';
import type { Section } from '../ordinary/value.js';
import type { ObjectModule, Place } from './object-module.js';

export interface Dsect {
  readonly name: string;
  readonly length: number;
  readonly fields: readonly { name: string; offset: number; length: number; type: string }[];
}

/** Joins the code of adjacent statements. Storage that was only reserved stays out of the text. */
function textOf({ lines, padding }: Program): ObjectModule['text'] {
  const runs: (Place & { end: number; parts: { address: number; code: Uint8Array }[] })[] = [];
  for (const line of lines) {
    const { section, code } = line;
    if (section?.kind !== 'section' || !code) continue;
    const address = section.origin + line.offset;
    const start = address - (padding.get(line) ?? 0);
    let run = runs.at(-1);
    if (run?.id !== section.id || run.end !== start) {
      run = { id: section.id, address: start, end: start, parts: [] };
      runs.push(run);
    }
    run.parts.push({ address, code });
    run.end = address + code.length;
  }
  return runs
    .filter(({ address, end }) => end > address)
    .map(({ id, address, end, parts }) => {
      const bytes = new Uint8Array(end - address);
      for (const part of parts) bytes.set(part.code, part.address - address);
      return { id, address, bytes };
    });
}

function linesOf(program: Program): ObjectModule['lines'] {
  return program.lines.flatMap((line) => {
    const { section, offset, length, content } = line;
    if (section?.kind !== 'section' || length === 0) return [];
    const { fileName, line: number, text } = openCodeLine(line).statement;
    const address = section.origin + offset;
    return {
      id: section.id,
      address,
      length,
      fileName,
      line: number,
      text,
      isInstruction: content === 'instruction',
    };
  });
}

export function objectModuleOf(program: Program): ObjectModule {
  const labels = [];
  for (const { name, value, attributes } of program.symbols.all()) {
    const section = sectionOf(value);
    if (section?.kind !== 'section') continue;
    labels.push({ name, id: section.id, address: assembledAddress(value), length: attributes.length });
  }
  return {
    symbols: program.sections.all
      .filter(({ id }) => id > 0)
      .sort((a, b) => a.id - b.id)
      .map(({ id, kind, name, origin, length, alignment }) => {
        return {
          id,
          kind: kind === 'dummy' ? 'pseudo-register' : kind,
          name,
          address: origin,
          length,
          alignment,
        };
      }),
    entries: [...program.entries].map(([name, value]) => {
      return { name, id: value.bases[0].section.id, address: assembledAddress(value) };
    }),
    text: textOf(program),
    relocations: program.relocations.map(({ section, offset, length, kind, target, sign }) => {
      const address = section.origin + offset;
      return { id: section.id, address, length, kind, targetId: target?.id ?? 0, isSubtracted: sign < 0 };
    }),
    entryPoint: program.entryPoint,
    punched: program.punched,
    labels,
    lines: linesOf(program),
  };
}

export function dsectsOf(program: Program): Dsect[] {
  const fields = new Map<Section | undefined, Dsect['fields'][number][]>();
  const dsects = program.sections.all.filter(({ kind }) => kind === 'dummy');
  for (const section of dsects) fields.set(section, []);
  for (const { name, value, attributes } of program.symbols.all()) {
    const { length, type } = attributes;
    const section = sectionOf(value);
    if (name !== section?.name) fields.get(section)?.push({ name, offset: value.offset, length, type });
  }
  return dsects.map((section) => ({
    name: section.name,
    length: section.length,
    fields: fields.get(section) ?? [],
  }));
}
