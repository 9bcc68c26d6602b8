// A check for `waitstate sweep services.asm --services`.
export function theSystemStillWorks({ system, job }) {
  if (system.job(job).status !== 'ended') return undefined;
  system.submit('AGAIN', system.job(job).program);
  system.settle();
  return system.job('AGAIN').returnCode === 0 ? undefined : 'The same program fails when it is run again.';
}
