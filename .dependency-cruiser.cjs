/** From the top down. A folder may import only from the layers below its own. */
const layers = [
  ['src/cli', 'src/workbench', 'steps'],
  ['src/search'],
  ['src/testbed'],
  ['src/faults', 'src/supervisor', 'src/analyser'],
  ['src/machine', 'src/assembler', 'src/dump'],
  ['src/layouts'],
  ['src/isa'],
];

const within = (folders) => `^(${folders.join('|')})/`;
const tests = '\\.(test|fixture)\\.ts$';
const forbid = (name, from, to) => ({ name, severity: 'error', from: { pathNot: tests, ...from }, to });

const layerRules = layers.slice(1).flatMap((layer, index) =>
  layer.map((folder) => {
    const aboveOrBeside = layers
      .slice(0, index + 2)
      .flat()
      .filter((other) => other !== folder);
    return forbid(`${folder}-imports-downwards`, { path: within([folder]) }, { path: within(aboveOrBeside) });
  }),
);

module.exports = {
  forbidden: [
    ...layerRules,
    forbid('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
    forbid('analyser-sees-only-the-dump', { path: '^src/analyser/' }, { path: '^src/machine/' }),
    // Files that need the host live in a folder named node/, so the rest runs in a browser.
    forbid(
      'core-is-portable',
      { path: '^(src|steps)/', pathNot: [tests, '^src/cli/', '/node/', '^src/index\\.ts$'] },
      { dependencyTypes: ['core'] },
    ),
    forbid(
      'core-does-not-reach-the-host',
      { path: '^(src|steps)/', pathNot: [tests, '^src/cli/', '/node/', '^src/index\\.ts$'] },
      { path: ['^src/.*/node/', '^steps/node/'] },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
