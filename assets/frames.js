// The page's state, and the loop that asks the server for frames (callbacks/frame.py).
// One request is in flight at a time, and the next carries the latest values: a drag that sent
// every value would queue up answers that nobody wants.
(() => {
  const contour = (window.contour ??= {});
  const TIMEOUT = 15000;
  const RETRY = 1000;
  const MAX_EDITS = 10;

  let state = { draft: contour.address.read(), settings: {}, drawn: {} };
  let edits = [];
  let busy = false;
  let wanted = false;
  let moving = false;

  // The request that Dash would make for the callback. Through Dash's own queue a frame would take
  // twice as long, and a failure would be told to nobody. `fetch` would hand over headers and body
  // in turns, and in a drag each turn waits for a paint.
  function ask(request) {
    const call = Object.assign(new XMLHttpRequest(), { timeout: TIMEOUT, responseType: "json" });
    call.open("POST", "_dash-update-component");
    call.setRequestHeader("Content-Type", "application/json");
    call.send(JSON.stringify({
      output: "reply.data",
      outputs: { id: "reply", property: "data" },
      inputs: [{ id: "request", property: "data", value: request }],
      changedPropIds: ["request.data"],
    }));
    return new Promise((resolve, reject) => {
      call.onloadend = () => {
        const reply = call.response?.response?.reply.data;
        return reply ? resolve(reply) : reject(call);
      };
    });
  }

  function send() {
    if (busy || !wanted) return;
    busy = true;
    const { draft, settings, drawn } = state;
    const { sizes } = contour.plots;
    const request = { edits: edits.splice(0, MAX_EDITS), moving, draft, settings, drawn, sizes };
    wanted = edits.length > 0;
    ask(request).then((reply) => receive(reply, request), (error) => fail(error, request));
  }

  function fail(error, request) {
    // An edit that the server refused would be refused again.
    const refused = [400, 413, 500].includes(error.status);
    if (!refused) edits = [...request.edits, ...edits];
    document.getElementById("offline").textContent = refused
      ? "The server could not apply that change. Your scenario is as it was."
      : "The server is not answering. Your scenario is kept, and the page keeps trying.";
    setTimeout(() => {
      busy = false;
      contour.frames.refresh();
    }, RETRY);
  }

  function receive(reply, request) {
    busy = false;
    state = reply;
    document.getElementById("offline").textContent = "";
    contour.plots.draw(reply, request.moving);
    contour.controls.show(reply);
    send();
    if (contour.frames.settled()) document.dispatchEvent(new CustomEvent("contour:settled"));
  }

  contour.frames = {
    state: () => state,
    // True while the server has yet to see the latest value of a control.
    editing: (control) => edits.some(([name]) => name === control),
    settled: () => !busy && !wanted && !moving,

    refresh() {
      wanted = true;
      send();
    },

    edit(control, value, replaces = false) {
      contour.address.note(control, value);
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
  };

  function start() {
    document.dispatchEvent(new CustomEvent("contour:start"));
    contour.plots.watch(contour.frames.refresh);
    contour.frames.refresh();
  }

  window.dash_clientside ??= {};
  window.dash_clientside.contour = { start };
})();
