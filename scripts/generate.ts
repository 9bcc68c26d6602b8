// Turns the macros and the nucleus source into TypeScript modules, so that the core needs no files.
// The order matters: each step imports what the one before it wrote.
await import('./generate-macros.js');
await import('./generate-nucleus.js');

export {};
