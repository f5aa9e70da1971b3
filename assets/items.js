// The My items tab. The file stays in the browser, and goes along with each run.
(() => {
  const contour = (window.contour ??= {});
  let file = null;
  // Only what the user has settled; the rest is left to the reader.
  let answers = {};

  const inputs = (more) => file && { options: { ...answers, name: file.name, ...more }, file };

  async function take(chosen) {
    // A copy, as the browser refuses to send a file again once it has changed on disk.
    file = new File([await chosen.arrayBuffer()], chosen.name);
    answers = {};
    contour.frames.edit("set", { tab: "items" });
    dash_clientside.set_props("slot-result", { children: null });
    contour.panels.run("slot");
  }

  function answer(changes) {
    // Another sheet or code page has other columns.
    const afresh = "sheet" in changes || "encoding" in changes;
    answers = { ...(afresh ? {} : answers), ...changes };
  }

  contour.actions = Object.assign(contour.actions ?? {}, {
    answer(json) {
      answer(JSON.parse(json));
      contour.panels.run("slot");
    },
    plan: (name) => contour.jobs.run("slot", inputs({ file: name }).options, file, "download"),
    example: () => contour.jobs.run("download", { file: "example.csv" }, null, "slot", take),
  });

  contour.files.kinds.slot = { accept: contour.files.kinds.blocked.accept, take };
  document.addEventListener("contour:start", () => (contour.panels.inputs.slot = inputs));

  addEventListener("change", ({ target }) => {
    const holder = target.closest("#items-panel [data-option]");
    if (holder) answer({ [holder.dataset.option]: target.value });
  }, true);

  addEventListener("input", ({ target }) => {
    const table = target.closest("[data-search]")?.dataset.search;
    if (table) dash_ag_grid.getApi(table).setGridOption("quickFilterText", target.value);
  });

  // Anywhere on the page: a file dropped beside the zone would otherwise replace the page.
  const zone = () => document.querySelector("#items-panel .intro");
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    zone().classList.add("over");
  });
  addEventListener("dragleave", () => zone().classList.remove("over"));
  addEventListener("drop", (event) => {
    const [dropped] = event.dataTransfer.files;
    if (!dropped) return;
    event.preventDefault();
    zone().classList.remove("over");
    const kind = /\.json$/i.test(dropped.name) ? "scenario" : "slot";
    if (kind === "slot") contour.frames.edit("set", { tab: "items" });
    contour.files.offer(kind, dropped);
  });
})();
