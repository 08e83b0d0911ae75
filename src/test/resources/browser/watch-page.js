// Runs ahead of the page's own scripts, and reports to PageWatcher through the console.
(() => {
  if (!location.protocol.startsWith('http')) return;

  const said = new Set();
  function report(kind, what) {
    const line = `watch-page ${kind} ${what}`;
    if (!said.has(line)) console.debug(line);
    said.add(line);
  }

  /** The tag of the widget that an element belongs to. */
  function widgetOf(element) {
    let widget = element;
    while (widget && !widget.localName.startsWith('rb-')) widget = widget.parentElement;
    return widget?.localName ?? 'the page';
  }

  const listeners = new WeakMap();
  function listenersOf(target, type) {
    if (!listeners.has(target)) listeners.set(target, new Map());
    const byType = listeners.get(target);
    if (!byType.has(type)) byType.set(type, new Set());
    return byType.get(type);
  }

  function isHeard(target, { type, bubbles }) {
    const path = [target];
    while (bubbles && path.at(-1).parentNode) path.push(path.at(-1).parentNode);
    if (bubbles) path.push(window);
    return path.some((each) => listenersOf(each, type).size > 0);
  }

  const { addEventListener, removeEventListener, dispatchEvent } = EventTarget.prototype;
  EventTarget.prototype.addEventListener = function (type, listener, ...options) {
    listenersOf(this ?? window, type).add(listener);
    return addEventListener.call(this, type, listener, ...options);
  };
  EventTarget.prototype.removeEventListener = function (type, listener, ...options) {
    listenersOf(this ?? window, type).delete(listener);
    return removeEventListener.call(this, type, listener, ...options);
  };
  // A message to the server is a CustomEvent on an HTML element. A plain Event is news for whoever cares.
  EventTarget.prototype.dispatchEvent = function (event) {
    if (event instanceof CustomEvent && this instanceof HTMLElement && this.isConnected && !isHeard(this, event)) {
      report('unheard', `<${this.localName}> sent "${event.type}", and nothing listens to it`);
    }
    return dispatchEvent.call(this, event);
  };

  // Flow puts a component's @ClientCallable methods on its element's $server; what else it keeps there is not enumerable.
  Object.defineProperty(HTMLElement.prototype, '$server', {
    configurable: true,
    set(server) {
      const observed = (name) => ({
        apply: (method, self, parameters) => {
          const answer = method.apply(self, parameters);
          const called = () => report('called', `${this.localName} ${name}`);
          if (answer instanceof Promise) answer.then(called, () => undefined);
          return answer;
        },
      });
      const get = (target, name) =>
        Object.keys(target).includes(name) ? new Proxy(target[name], observed(name)) : target[name];
      Object.defineProperty(this, '$server', { value: new Proxy(server, { get }), writable: true, configurable: true });
    },
  });

  const BOX = 'input:is([type=checkbox], [type=radio])';
  const labelName = (box) => `${widgetOf(box)}: the label of a ${box.type}, clicked on its words`;
  const dialogName = (dialog) => `${widgetOf(dialog)}: its dialog, shot while it is open`;
  window.watchedDialogName = dialogName;

  addEventListener.call(
    window,
    'click',
    ({ target }) => {
      for (const box of document.querySelectorAll(BOX)) {
        if (box.labels.length > 0) report('met', labelName(box));
      }
      for (const dialog of document.querySelectorAll('dialog, [popover]')) report('met', dialogName(dialog));
      const box = target.closest?.('label')?.control;
      if (box?.matches(BOX) && box !== target) report('tried', labelName(box));
    },
    true,
  );
})();
