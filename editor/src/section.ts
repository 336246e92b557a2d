/** The name under which an editor keeps the settings. */
export const SECTION = 'velocityViews';
