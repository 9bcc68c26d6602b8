import { ADDRESS_MASK } from '../isa/address.js';
import type { Memory } from '../isa/memory.js';
import type { Field } from './fields.js';

/**
 * Makes the function that creates a block's views. The class is written out as source because accessors
 * that shared their code with every other block's could not be optimised, and the supervisor spends most
 * of its time in them. Only our own declarations go into that source, never anything from a guest.
 */
export function compileView<View>(
  fields: Readonly<Record<string, Field>>,
): (memory: Memory, address: number) => View {
  const members = Object.entries(fields).map(([key, { offset }], index) => {
    const name = JSON.stringify(key);
    const place = `this.memory, (this.address + ${offset}) & ${ADDRESS_MASK}`;
    return {
      codec: `const { read: read${index}, write: write${index} } = fields[${name}];`,
      accessors: `get ${name}() { return read${index}(${place}); } set ${name}(value) { write${index}(${place}, value); }`,
    };
  });
  const source = `
    ${members.map(({ codec }) => codec).join('\n')}
    class View {
      constructor(memory, address) { this.memory = memory; this.address = address; }
      addressOf(key) { return (this.address + fields[key].offset) & ${ADDRESS_MASK}; }
      ${members.map(({ accessors }) => accessors).join('\n')}
    }
    return (memory, address) => new View(memory, address & ${ADDRESS_MASK});`;
  return new Function('fields', source)(fields);
}
