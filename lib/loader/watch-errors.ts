/**
 * On Windows, deleting a watched folder emits an error on what `fs.watch` returned, which ends the process unless it has
 * a listener. chokidar adds one only if it may keep the process alive, and gives no access to the handle. Its one public
 * way around that is polling, which takes nearly half a core on 5,000 files.
 *
 * So this wraps a private method, and package.json pins chokidar's version. Should an application override that and the
 * method be gone, watching still works, without this protection.
 */
import type * as Fs from 'node:fs';

interface Internals {
  readonly _nodeFsHandler?: { _watchWithNodeFs?: (...args: never[]) => unknown };
}

export function catchWatchErrors({ _nodeFsHandler: handler }: Internals, fail: (error: unknown) => void): void {
  const watchPath = handler?._watchWithNodeFs;
  if (!handler || typeof watchPath !== 'function') return;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- An import would be a copy, or read-only.
  const fs = require('node:fs') as { watch: typeof Fs.watch };
  // The call is synchronous, so no other code sees the replaced `fs.watch`.
  handler._watchWithNodeFs = (...args) => {
    const { watch } = fs;
    fs.watch = ((...given: Parameters<typeof watch>) => watch(...given).on('error', fail)) as typeof watch;
    try {
      return watchPath.apply(handler, args);
    } finally {
      fs.watch = watch;
    }
  };
}
