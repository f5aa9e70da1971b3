// Tabs whose content comes from a job. Once run, a panel keeps up with the scenario while in sight.
(() => {
  const contour = (window.contour ??= {});
  const panelOf = (job) => document.querySelector(`[data-job="${job}"]`);
  const scenarioNow = () => contour.frames.state().basis;
  // The scenario that each panel was last run for.
  const asked = {};

  function optionsOf(panel) {
    const holders = [...panel.querySelectorAll("[data-option]")];
    return Object.fromEntries(
      holders.map((holder) => [holder.dataset.option, holder.querySelector("input, select").value]),
    );
  }

  contour.panels = {
    optionsOf: (job) => optionsOf(panelOf(job)),
    // A panel may give its own { options, file } for a run, or null while it has nothing to run.
    inputs: {},

    async run(job) {
      const panel = panelOf(job);
      const own = contour.panels.inputs[job];
      const inputs = own ? own() : { options: optionsOf(panel) };
      if (!inputs) return;
      asked[job] = scenarioNow();
      panel.dataset.stale = "true";
      const result = await contour.jobs.run(job, inputs.options, inputs.file);
      if (!result || result.error) return;
      panel.dataset.stale = "false";
      panel.dispatchEvent(new CustomEvent("contour:result", { bubbles: true, detail: result }));
    },
  };

  contour.actions = Object.assign(contour.actions ?? {}, { run: (job) => contour.panels.run(job) });

  document.addEventListener("contour:settled", () => {
    for (const panel of document.querySelectorAll("[data-job]")) {
      const { job, starts } = panel.dataset;
      const follows = job in asked || starts === "at-once";
      if (panel.clientWidth && follows && asked[job] !== scenarioNow()) contour.panels.run(job);
    }
  });

  addEventListener("change", ({ target }) => {
    const job = target.closest("[data-option]")?.closest("[data-job]").dataset.job;
    if (job in asked) contour.panels.run(job);
  });
})();
