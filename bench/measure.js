export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];
export const round = (value) => Number(value.toPrecision(3)).toLocaleString('en', { maximumSignificantDigits: 3 });

export async function elapsed(work) {
  const start = performance.now();
  const result = await work();
  return { ms: performance.now() - start, result };
}

/** The median time of one call in milliseconds, after a warm-up. `work` gets the call's number. */
export function timed(work, calls) {
  const rounds = Array.from({ length: 9 }, () => {
    const start = performance.now();
    for (let call = 0; call < calls; call++) work(call);
    return (performance.now() - start) / calls;
  });
  return median(rounds.slice(2));
}

/** `holds` is left out where there is no target. */
export function report(what, measured, target, holds) {
  console.log(
    `${holds === undefined ? '    ' : holds ? 'ok  ' : 'MISS'} ${what}: ${measured}${target ? ` (target: ${target})` : ''}`,
  );
  if (holds === false) process.exitCode = 1;
}
