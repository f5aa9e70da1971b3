// The address holds the scenario. Back undoes a jump: a tab, a lesson, a preset or an opened file.
(() => {
  const contour = (window.contour ??= {});
  // Servers refuse longer request lines. The fragment is never sent to them.
  const MAX_QUERY = 2000;
  let jumped = false;
  let replaced = null;

  const showUndo = () => (document.getElementById("undo").hidden = !replaced);

  contour.address = {
    read: () => Object.fromEntries(new URLSearchParams(`${location.search.slice(1)}&${location.hash.slice(1)}`)),

    link() {
      const { query } = contour.frames.state();
      return location.origin + location.pathname + (query ? (query.length > MAX_QUERY ? "#" : "?") + query : "");
    },

    // Called before each edit is made.
    note(control, value) {
      const whole = ["load", "preset"].includes(control);
      jumped ||= whole || (control === "set" && ("tab" in value || "lesson" in value));
      // A typed-in rack is work that one click should not lose.
      const { settings, values } = contour.frames.state();
      if (whole && (settings.speed || settings.blocked) && !values.preset[0]) replaced = settings;
    },
  };

  contour.actions = Object.assign(contour.actions ?? {}, {
    undo(choice) {
      if (choice === "restore") contour.frames.edit("restore", replaced);
      replaced = null;
      showUndo();
    },
  });

  // Not in a drag: browsers limit how often the address may change.
  document.addEventListener("contour:settled", () => {
    const link = contour.address.link();
    history[jumped && link !== location.href ? "pushState" : "replaceState"](null, "", link);
    jumped = false;
    showUndo();
  });

  addEventListener("popstate", () => {
    replaced = null;
    contour.frames.edit("restore", contour.address.read());
  });
})();
