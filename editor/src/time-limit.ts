/** The server has one thread. So that no text can hang it, each piece of work is stopped when its time is up. */
import { createContext, Script } from 'node:vm';

export const SECONDS_TO_ANSWER = 4;
export const SECONDS_TO_SEARCH = 30;

const context = createContext({ work: undefined });
const CALL = new Script('work()');

export function withinSeconds<T>(seconds: number, work: () => T): T {
  context.work = work;
  try {
    return CALL.runInContext(context, { timeout: seconds * 1000 }) as T;
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw thrown;
    throw new Error(`it took more than ${seconds} seconds`, { cause: thrown });
  }
}

/** The milliseconds to wait after work that nobody has asked for, so that it takes 2% of the time at most. */
export function pauseAfter(start: number): number {
  return (performance.now() - start) * 50;
}
