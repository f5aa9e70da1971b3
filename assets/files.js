// Choosing files. They go to the server as they are, with the run that needs them.
(() => {
  const contour = (window.contour ??= {});
  // The same as MAX_BYTES in contour/tables/table.py, which is the limit that counts.
  const MAX_MEGABYTES = 50;
  const TABLES = ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods";

  async function applyFile(kind, file) {
    const result = await contour.jobs.run("open", { kind }, file, kind);
    if (result?.edit) contour.frames.edit(...result.edit);
  }

  contour.files = {
    // For each kind of file: what may be chosen, and what to do with it.
    kinds: {
      scenario: { accept: ".json", take: (file) => applyFile("scenario", file) },
      blocked: { accept: TABLES, take: (file) => applyFile("blocked", file) },
    },

    offer(kind, file) {
      if (file.size <= MAX_MEGABYTES * 2 ** 20) return contour.files.kinds[kind].take(file);
      const size = Math.ceil(file.size / 2 ** 20);
      contour.jobs.status(kind, "failed", `${file.name} has ${size} MB; the limit is ${MAX_MEGABYTES} MB.`);
    },
  };

  contour.actions = Object.assign(contour.actions ?? {}, {
    choose: (kind) => document.getElementById(`${kind}-file`).click(),
  });

  // Dash has no plain file input, and its Upload would hold 50 MB as text in its store.
  document.addEventListener("contour:start", () => {
    for (const [kind, { accept }] of Object.entries(contour.files.kinds)) {
      const input = Object.assign(document.createElement("input"), { type: "file", hidden: true, accept, id: `${kind}-file` });
      input.addEventListener("change", () => {
        const [file] = input.files;
        input.value = ""; // so that the same file can be chosen again
        if (file) contour.files.offer(kind, file);
      });
      document.getElementById(`${kind}-status`).after(input);
    }
  });
})();
