import { chooseByName } from '../language/operands.js';
import { unquote } from '../language/tokens.js';
import type { Subcommand } from './subcommand.js';

export const verbExit: Subcommand = {
  name: 'VERBEXIT',
  aliases: ['VERBX', 'VERB'],
  summary: "Run a component's own report; HELP VERBS lists them",
  example: 'VERBEXIT LOGDATA',
  positionals: ['verb', "['parameters']"],
  run(services, { positionals: [verb, parameters = ''] }) {
    const exit = chooseByName('verb', verb, services.registry.exits('verb'));
    return services.call(exit, () => exit.run(services, unquote(parameters)));
  },
};
