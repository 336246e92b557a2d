const ENTITIES = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** What a careful person would write for the hand-written pages. */
exports.escape = (text) => (/[&<>"']/.test(text) ? text.replace(/[&<>"']/g, (special) => ENTITIES[special]) : text);
