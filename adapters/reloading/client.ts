/**
 * Runs in the browser. The version tells the server which files the page was made from, so that a change just
 * before it connects, or a restart of the server, is not missed. Browsers allow only six connections to a host, so a
 * hidden tab closes its connection, and a frame polls instead of keeping one open.
 */
export function clientScript(eventsUrlExpression: string): string {
  return `(() => {
  let events;
  const connect = () => {
    events?.close();
    if (document.hidden) return;
    events = new EventSource(${eventsUrlExpression} + (window === window.top ? '' : '&brief'));
    events.onmessage = () => location.reload();
  };
  document.addEventListener('visibilitychange', connect);
  connect();
})();`;
}
