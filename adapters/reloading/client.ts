/**
 * Runs in the browser. The version tells the server which files the page was made from, so that a change just
 * before it connects, or a restart of the server, is not missed. A hidden tab lets go of its connection, because
 * browsers allow only six to a host.
 */
export function clientScript(eventsUrlExpression: string): string {
  return `(() => {
  let events;
  const connect = () => {
    events?.close();
    if (document.hidden) return;
    events = new EventSource(${eventsUrlExpression});
    events.onmessage = () => location.reload();
  };
  document.addEventListener('visibilitychange', connect);
  connect();
})();`;
}
