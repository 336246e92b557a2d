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

/** The milliseconds to wait before background work is done again, so that it takes only a tenth of the time. */
export const pauseAfter = (start: number): number => (performance.now() - start) * 10;
