// @ts-check

/** @type {import('waitstate').analyser.FormatModel} */
const cellPool = {
  name: 'POOL',
  size: 12,
  eyecatcher: { offset: 0, text: 'POOL' },
  fields: [
    { name: 'POOLID', offset: 0, length: 4, text: true },
    { name: 'POOLFREE', offset: 4, length: 2, views: ['key'], description: 'Cells that are free' },
    { name: 'POOLSHUT', offset: 6, length: 1, mask: 0x80, description: 'No more requests are taken' },
    { name: 'POOLNEXT', offset: 8, length: 4, target: 'POOL', views: ['linkage'] },
  ],
};

/** @type {import('waitstate').analyser.Customisation} */
export default {
  models: [cellPool],
  exits: [
    {
      kind: 'find',
      name: 'FINDPOOL',
      run: (services, symbol) =>
        symbol === 'POOL' ? { ...services.locate('CVT.CVTUSER%'), structure: 'POOL' } : undefined,
    },
    {
      kind: 'status',
      name: 'POOLSTAT',
      structure: 'POOL',
      run: (services, { address, space }) =>
        services.storage(space).read16(address + 4) === 0 ? ['The pool is empty.'] : [],
    },
    {
      kind: 'verb',
      name: 'POOLDATA',
      description: 'The cell pool, and what is wrong with it',
      run(services) {
        const pool = services.locate('POOL');
        const block = services.format('POOL', pool);
        const status = services.status('POOL', pool);
        services.section('Status', () => services.print(...status));
        return { block, status };
      },
    },
  ],
};
