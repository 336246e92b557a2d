/** The name under which an editor keeps our settings. The server and the extension, two bundles, both need it. */
export const SECTION = 'velocityViews';
