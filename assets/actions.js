// Buttons say what they do in a data- attribute (layouts/widgets.py); this carries it out.
(() => {
  const contour = (window.contour ??= {});

  async function copyLink(button) {
    const link = contour.address.link();
    try {
      await navigator.clipboard.writeText(link);
    } catch {
      // The clipboard is closed to pages served over plain http.
      prompt("Copy this link:", link);
      return;
    }
    button.textContent = "Copied";
    setTimeout(() => (button.textContent = "Copy link"), 1500);
  }

  contour.actions = Object.assign(contour.actions ?? {}, {
    set(json, button) {
      const changes = JSON.parse(json);
      const undo = button.matches(".switch[aria-pressed=true]");
      if (undo) for (const name in changes) changes[name] = null;
      contour.frames.edit("set", changes);
    },
    load: (json) => contour.frames.edit("load", JSON.parse(json)),
    edit: (name) => contour.frames.edit(name, null),
    fold(_, button) {
      const folded = document.getElementById("sidebar").classList.toggle("folded");
      button.setAttribute("aria-expanded", !folded);
    },
    copy: (_, button) => copyLink(button),
    download: (file) => contour.jobs.run("download", { file }),
    stop: (slot) => contour.jobs.stop(slot),
    image(name) {
      const plot = document.querySelector(`#${name} .js-plotly-plot`);
      Plotly.downloadImage(plot, { format: "png", filename: name, width: 900, height: 640, scale: 2 });
    },
  });

  function closeMenus(except) {
    for (const menu of document.querySelectorAll(".menu[open]")) menu.open = menu === except;
  }

  addEventListener("click", (event) => {
    const button = event.target.closest("button, a");
    button?.closest(".menu")?.querySelector("summary").focus();
    closeMenus(button ? null : event.target.closest(".menu"));
    if (button?.matches(".skip")) {
      event.preventDefault();
      document.getElementById("main").focus();
    }
    if (button?.matches("a") && (event.ctrlKey || event.metaKey || event.shiftKey)) return;
    for (const [action, value] of Object.entries(button?.dataset ?? {})) {
      if (!(action in contour.actions)) continue;
      event.preventDefault();
      contour.actions[action](value, button);
    }
  });

  addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    document.querySelector(".menu[open] summary")?.focus();
    closeMenus();
  });
})();
