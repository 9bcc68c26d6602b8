import { decodeText } from '../../src/isa/text-file.js';
import { withParmlibMember } from '../../src/supervisor/index.js';
import { action, type Topic } from '../step.js';

export const parmlib: Topic = {
  title: 'Parmlib',
  steps: [
    action(
      'the parmlib member {string}:',
      {
        description: "The installation's choices for IPL, in a doc string. See [parmlib](parmlib.md).",
        example: 'the parmlib member "IEASYS00":',
      },
      (world, name, { text, firstLine }) =>
        world.configure((options) =>
          withParmlibMember(options, { name, text, firstLine, fileName: world.scenario.uri }),
        ),
    ),
    action(
      'the parmlib member {string} from {string}',
      {
        description: 'The same, from a file that is found as a program is.',
        example: 'the parmlib member "IECIOS00" from "iecios00.txt"',
      },
      (world, name, file) => {
        const { fileName, content } = world.sources.read(file);
        world.configure((options) =>
          withParmlibMember(options, { name, fileName, text: decodeText(content, fileName) }),
        );
      },
    ),
  ],
};
