/** What Linux has counted for a process, over all its threads. */
export interface Activity {
  readonly cpuSeconds: number;
  /** How often a thread has gone to sleep, and so had to be woken. */
  readonly wakeUps: number;
  /** System calls that wrote something, which is how any request reaches an X server. */
  readonly writes: number;
  readonly residentMegabytes: number;
}

export function activityOf(pid: number): Activity {
  const threads = Array.from(Deno.readDirSync(`/proc/${pid}/task`), ({ name }) => name);
  const total = (file: string, pattern: RegExp): number =>
    threads.reduce((sum, id) => sum + figureOrZero(`/proc/${pid}/task/${id}/${file}`, pattern), 0);
  return {
    cpuSeconds: total("schedstat", /(\d+)/) / 1e9,
    wakeUps: total("status", /^voluntary_ctxt_switches:\s*(\d+)/m),
    writes: figure(`/proc/${pid}/io`, /^syscw: (\d+)/m),
    residentMegabytes: figure(`/proc/${pid}/status`, /^VmRSS:\s*(\d+)/m) / 1024,
  };
}

/** Whether a signal has stopped the process. */
export function isStopped(pid: number): boolean {
  return /^State:\s*T/m.test(Deno.readTextFileSync(`/proc/${pid}/status`));
}

/** The most memory that the process has had resident. */
export function peakMegabytesOf(pid: number): number {
  return figureOrZero(`/proc/${pid}/status`, /^VmHWM:\s*(\d+)/m) / 1024;
}

/** The figure is 0 for a thread or a process that has just ended. */
function figureOrZero(path: string, pattern: RegExp): number {
  try {
    return figure(path, pattern) || 0;
  } catch {
    return 0;
  }
}

function figure(path: string, pattern: RegExp): number {
  return Number(Deno.readTextFileSync(path).match(pattern)?.[1]);
}
