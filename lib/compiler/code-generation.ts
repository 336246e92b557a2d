import { Fault, messageOf } from '../errors';

let isAllowed = false;

/** Some runtimes forbid `new Function`. Asking first keeps the error the same for every template and every render. */
export function checkCodeGeneration(): void {
  if (isAllowed) return;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- It is never called.
    new Function('');
    isAllowed = true;
  } catch (cause) {
    const reason = `templates are compiled with new Function, which this runtime forbids (${messageOf(cause)})`;
    throw new Fault('config', reason, undefined, cause);
  }
}
