// Controls to edits, and a frame's values and texts back onto the page.
(() => {
  const contour = (window.contour ??= {});
  const byId = (id) => document.getElementById(id);
  // What each slider last held, to tell the user's changes from our own.
  const known = {};
  const propsOf = (id) => dash_component_api.getLayout(id).props;
  let held = null;
  let shape = null;
  // Boxes that hold the user's own typing: true once it has been entered.
  const typed = new Map();
  const settingOf = (id) => id.replace(/-(box|error)$/, "").replace(/-[xy]$/, "");
  const setNativeValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set;

  function showInBox(box, value, { draft, settings }) {
    // A value that was not applied stays in its box, to be mended or completed.
    const name = settingOf(box.id);
    const typing = typed.get(box.id) === false && box === document.activeElement;
    if (typing || (typed.has(box.id) && draft[name] !== settings[name])) return;
    if (box.value !== value) {
      // As if typed, which React needs, and which costs far less than a Dash update.
      setNativeValue.call(box, value);
      box.dispatchEvent(new Event("input", { bubbles: true }));
    }
    typed.delete(box.id);
  }

  function showInSelect(select, fitting) {
    if (!fitting.includes(select.value)) select.value = fitting[0];
  }

  function showValue(id, value, reply) {
    if (id === held || contour.frames.editing(id)) return;
    const element = byId(id);
    if (element?.tagName === "SELECT") showInSelect(element, [value].flat());
    else if (element?.tagName === "INPUT") showInBox(element, value, reply);
    else if (known[id] !== value) dash_clientside.set_props(id, { value: (known[id] = value) });
  }

  function showErrors(errors) {
    const placed = new Set();
    const slots = [...document.querySelectorAll("#sidebar .error")];
    // Of the two halves of a pair, the one that was typed in gets the message.
    const wasTyped = (slot) => typed.has(slot.id.replace(/-error$/, "-box"));
    for (const slot of [...slots.filter(wasTyped), ...slots.filter((s) => !wasTyped(s))]) {
      const name = settingOf(slot.id);
      const text = placed.has(name) ? "" : (errors[name] ?? "");
      placed.add(name);
      if (slot.textContent === text) continue;
      slot.textContent = text;
      slot.parentElement.querySelector("input")?.setAttribute("aria-invalid", Boolean(text));
      if (text) slot.closest("details")?.setAttribute("open", "");
    }
    // The control may be out of sight: hidden under this policy, or scrolled away.
    const messages = Object.values(errors).join(" ");
    setText("not-applied", messages && `Not applied: ${messages}`);
  }

  function setText(id, text) {
    const element = byId(id);
    if (element && element.textContent !== text) element.textContent = text;
  }

  function setAttribute(element, name, value) {
    if (element.getAttribute(name) !== String(value)) element.setAttribute(name, value);
  }

  // Dash gives its slider thumbs no name, and ω's thumb moves over positions, not values.
  function nameThumbs(values) {
    for (const thumb of document.querySelectorAll(".slider [role=slider]")) {
      const field = thumb.closest(".slider");
      setAttribute(thumb, "aria-label", field.dataset.label);
      setAttribute(thumb, "aria-valuetext", values?.[field.querySelector("input").id] ?? "");
    }
  }

  function showToggles() {
    for (const toggle of document.querySelectorAll(".toggle")) {
      const [[name, value]] = Object.entries(JSON.parse(toggle.dataset.set));
      const on = document.body.getAttribute(`data-${name}`) === value;
      setAttribute(toggle, toggle.matches("a") ? "aria-current" : "aria-pressed", on);
    }
  }
  addEventListener("contour:result", () => requestAnimationFrame(showToggles));

  function lock(id, disabled) {
    if (Boolean(propsOf(id).disabled) === disabled) return;
    dash_clientside.set_props(id, { disabled });
    byId(`${id}-box`).disabled = disabled;
  }

  contour.controls = {
    showToggles,

    show(reply) {
      const { values, texts, flags, errors } = reply;
      const { tab, lesson } = document.body.dataset;
      if (tab !== flags.tab || lesson !== flags.lesson) byId("main").scrollTop = 0;
      for (const [name, value] of Object.entries(flags)) {
        setAttribute(document.body, `data-${name}`, value);
      }
      for (const [id, text] of Object.entries(texts)) setText(id, text);
      for (const [id, value] of Object.entries(values)) showValue(id, value, reply);
      showToggles();
      lock("shape-factor", flags.shape === "real");
      lock("omega", flags.policy === "col");
      showErrors(errors);
      // The values behind a real rack should be in sight when one arrives by link or preset.
      if (flags.shape === "real" && shape !== "real") byId("crane-section").open = true;
      shape = flags.shape;
      nameThumbs(values);
    },
  };

  function hold(event) {
    const slider = event.target.closest?.(".dash-slider-container");
    if (!slider || (event.type === "keydown" && !event.repeat)) return;
    held = slider.id;
    contour.frames.setMoving(true);
  }

  function release() {
    held = null;
    contour.frames.setMoving(false);
  }

  for (const type of ["pointerdown", "keydown"]) addEventListener(type, hold, true);
  for (const type of ["pointerup", "pointercancel", "keyup"]) addEventListener(type, release);
  addEventListener("blur", release);

  addEventListener("input", ({ target }) => {
    if (target.id.endsWith("-box")) typed.set(target.id, false);
  });

  addEventListener("change", ({ target }) => {
    if (target.id.endsWith("-box")) typed.set(target.id, true);
    if (target.matches("select[id], [id$=-box]")) contour.frames.edit(target.id, target.value);
  });

  function moved({ target }) {
    const { id } = target.closest(".dash-slider-container");
    const { value } = propsOf(id);
    if (value === known[id]) return;
    known[id] = value;
    typed.delete(`${id}-box`);
    contour.frames.edit(id, value, true);
  }

  document.addEventListener("contour:start", () => {
    // A Dash callback on the sliders would visit every component several times for each step.
    for (const slider of document.querySelectorAll(".slider")) {
      const id = slider.querySelector("input").id.replace(/-box$/, "");
      known[id] = propsOf(id).value;
      new MutationObserver((changes) => changes.forEach(moved))
        .observe(slider, { attributeFilter: ["aria-valuenow"], subtree: true });
    }

    // The sliders' code loads after the page does.
    const name = () => nameThumbs(contour.frames.state().values);
    const observer = new MutationObserver(() => {
      name();
      const waiting = document.querySelector(".slider:not(:has([role=slider]))");
      if (!waiting) observer.disconnect();
    });
    observer.observe(byId("sidebar"), { childList: true, subtree: true });
  });
})();
