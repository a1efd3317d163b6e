// A JupyterLab extension that shows a widget's work as "busy" only if it lasts.
// Otherwise every step of a slider flashes the tab's icon, the toolbar and the status bar. That
// takes up the screen's next frame, and the picture has to wait for the one after.
// It imports nothing, so it needs no bundler: the last lines are all that JupyterLab asks for.
(() => {
  const PATIENCE_MILLISECONDS = 400;
  const calmed = new WeakSet();

  /**
   * Delay the news of "busy" after a widget's message. `kernel.status` itself stays up to date.
   * @param {any} kernel
   */
  function calm(kernel) {
    const signal = kernel?.statusChanged;
    if (!signal?.emit || calmed.has(kernel)) return;
    calmed.add(kernel);
    const announce = signal.emit.bind(signal);
    let forWidget = false;
    let timer = 0;
    kernel.anyMessage.connect((/** @type {any} */ _, /** @type {any} */ { msg }) => {
      if (msg.header.msg_type === "status") forWidget = msg.parent_header.msg_type === "comm_msg";
    });
    signal.emit = (/** @type {string} */ status) => {
      clearTimeout(timer);
      if (status !== "busy" || !forWidget) announce(status);
      else timer = setTimeout(announce, PATIENCE_MILLISECONDS, status);
    };
  }

  /** @param {any} context a notebook's session context */
  const calmKernelOf = (context) => calm(context.session?.kernel);

  /** @param {any} shell */
  function followFrontNotebook(shell) {
    const context = shell.currentWidget?.sessionContext;
    if (!context) return;
    context.kernelChanged.connect(calmKernelOf); // connecting twice does nothing
    calmKernelOf(context);
  }

  const plugin = {
    id: "dipnb-calm:plugin",
    autoStart: true,
    /** @param {any} app JupyterLab, or Voilà, which has no notebook in front */
    activate(app) {
      app.shell.currentChanged?.connect(followFrontNotebook);
    },
  };
  (window._JUPYTERLAB ??= {})["dipnb-calm"] = {
    init() {},
    get: async () => () => ({ __esModule: true, default: plugin }),
  };
})();
