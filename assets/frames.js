// The page's state, and the loop that asks the server for frames (callbacks/frame.py).
// One request is in flight at a time: Dash drops superseded answers, so a drag that sent
// every value would paint nothing.
(() => {
  const contour = (window.contour ??= {});
  const TIMEOUT = 15000;
  const RETRY = 1000;
  const MAX_EDITS = 50;
  // Servers refuse longer request lines. The fragment is never sent to them.
  const MAX_QUERY = 2000;

  const query = `${location.search.slice(1)}&${location.hash.slice(1)}`;
  let state = { draft: Object.fromEntries(new URLSearchParams(query)), settings: {}, drawn: {} };
  let edits = [];
  let flight = null;
  let wanted = false;
  let moving = false;
  let number = 0;
  let timer;
  let addressTimer;

  function plotSizes() {
    const shown = [...document.querySelectorAll("#plots .plot")].filter((plot) => plot.clientWidth);
    return Object.fromEntries(shown.map((p) => [p.dataset.plot, [p.clientWidth, p.clientHeight]]));
  }

  function send() {
    if (flight || !wanted) return;
    flight = { number: ++number, edits: edits.splice(0, MAX_EDITS), moving };
    wanted = edits.length > 0;
    timer = setTimeout(fail, TIMEOUT);
    const { draft, settings, drawn } = state;
    const data = { ...flight, draft, settings, drawn, sizes: plotSizes() };
    dash_clientside.set_props("request", { data });
  }

  function fail(status) {
    if (!flight) return;
    clearTimeout(timer);
    // A request that the server refused would be refused again.
    const refused = [400, 413, 500].includes(status);
    if (!refused) edits = [...flight.edits, ...edits];
    flight = null;
    state.drawn = {};
    wanted = true;
    document.getElementById("offline").textContent = refused
      ? "The server could not apply that change. Your scenario is as it was."
      : "The server is not answering. Your scenario is kept, and the page keeps trying.";
    timer = setTimeout(send, RETRY);
  }

  // Dash tells nobody when a callback's request fails.
  const plainFetch = window.fetch;
  window.fetch = (address, ...rest) => {
    const answer = plainFetch(address, ...rest);
    if (String(address).includes("_dash-update-component")) {
      const asked = flight;
      const failed = (status) => asked === flight && fail(status);
      answer.then((response) => response.ok || failed(response.status), failed);
    }
    return answer;
  };

  contour.frames = {
    state: () => state,
    link: () =>
      location.origin + location.pathname +
      (state.query ? (state.query.length > MAX_QUERY ? "#" : "?") + state.query : ""),
    // True while the server has yet to see the latest value of a control.
    editing: (control) => edits.some(([name]) => name === control),
    settled: () => !flight && !wanted && !moving,

    refresh() {
      wanted = true;
      if (!flight) clearTimeout(timer);
      send();
    },

    edit(control, value, replaces = false) {
      if (replaces && edits.at(-1)?.[0] === control) edits.pop();
      edits.push([control, value]);
      contour.frames.refresh();
    },

    // In a drag the server leaves out hover data and cell text, and sends them at the end.
    setMoving(now) {
      if (moving === now) return;
      moving = now;
      if (!moving) contour.frames.refresh();
    },

    receive(reply) {
      if (reply?.number !== flight?.number || !flight) return;
      clearTimeout(timer);
      flight = null;
      state = reply;
      document.getElementById("offline").textContent = "";
      contour.controls.show(reply);
      // Browsers limit how often the address may change.
      clearTimeout(addressTimer);
      const write = () => history.replaceState(null, "", contour.frames.link());
      if (contour.frames.settled()) {
        write();
        document.dispatchEvent(new CustomEvent("contour:settled"));
      } else {
        addressTimer = setTimeout(write, 400);
      }
      send();
    },
  };

  let started = false;
  function start() {
    started = true;
    document.dispatchEvent(new CustomEvent("contour:start"));
    // It also fires once at the start, which asks for the first frame.
    const observer = new ResizeObserver(() => contour.frames.refresh());
    document.querySelectorAll("#plots .plot").forEach((plot) => observer.observe(plot));
  }

  window.dash_clientside ??= {};
  window.dash_clientside.contour = {
    onReply: (reply) => contour.frames.receive(reply),
    onControl: () => (started ? contour.controls.changed() : start()),
  };
})();
