// The one classic script. Dash may call `start` (callbacks/frame.py) before any module has loaded,
// and something that is no module has to say so when they never do.
(() => {
  const banner = /** @type {HTMLElement} */ (document.getElementById("broken"));
  const entry = /** @type {HTMLLinkElement} */ (document.getElementById("entry"));

  /** @param {unknown} error */
  function fail(error) {
    banner.textContent = `This page cannot work, as its scripts did not start. Try reloading it. (${error})`;
    banner.classList.remove("patient");
    banner.hidden = false;
    console.error(error);
  }

  /** @type {Promise<typeof import("./scripts/main.js") | void>} */
  const loading = import(entry.href).catch(fail);

  function start() {
    loading.then((main) => main?.start()).catch(fail);
  }

  window.dash_clientside = Object.assign(window.dash_clientside ?? {}, { contour: { start } });
})();
