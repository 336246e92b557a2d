/** What `npm run bench` and `npm run explain` need from the build, beyond the published API. */
export { engineOptions, RENDER_FLAGS } from '../cli/flags';
export { inventModel } from '../cli/mock';
export { findProject, usable } from '../cli/project';
export { listTemplates } from '../cli/templates';
export { describePlace } from '../lib/errors';
