// Long runs (callbacks/jobs): one request each, whose answer streams progress and then a result.
(() => {
  const contour = (window.contour ??= {});
  const SILENCE = 30000;
  const running = {};

  function status(job, state, text = "", share = 0) {
    const element = document.getElementById(`${job}-status`);
    element.dataset.state = state;
    element.querySelector("span").textContent = text;
    element.querySelector("progress").value = share;
  }

  function save(file) {
    const link = Object.assign(document.createElement("a"), { download: file.name });
    link.href = URL.createObjectURL(file);
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }

  async function* messages(response, heard) {
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let rest = "";
    for (let chunk; !(chunk = await reader.read()).done; ) {
      heard();
      const lines = chunk.value.split("\n");
      lines[0] = rest + lines[0];
      rest = lines.pop();
      for (const line of lines) if (line) yield JSON.parse(line);
    }
  }

  async function request(job, slot, options, file, control) {
    const head = JSON.stringify({ settings: contour.frames.state().settings, options });
    const response = await fetch(`jobs/${job}`, {
      method: "POST",
      headers: { "Content-Type": "application/x-contour-job" },
      body: new Blob([head, "\n", file ?? ""]),
      signal: control.signal,
    });
    if (response.status === 413) return { error: "The file is larger than the server accepts." };
    if (!response.ok) throw new Error(response.statusText);
    let silence;
    let result;
    const heard = () => {
      clearTimeout(silence);
      silence = setTimeout(() => control.abort(), SILENCE);
    };
    try {
      for await (const message of messages(response, heard)) {
        if (message.done) result = message;
        else status(slot, "running", message.text, message.progress);
      }
    } finally {
      clearTimeout(silence);
    }
    if (!result) throw new Error("cut short");
    return result;
  }

  contour.jobs = {
    status,

    stop(slot) {
      running[slot]?.abort();
      delete running[slot];
      status(slot, "idle");
    },

    // `slot` names the status line. A new run replaces the one in its slot.
    async run(job, options = {}, file = null, slot = job, takeFile = save) {
      running[slot]?.abort();
      const control = (running[slot] = new AbortController());
      status(slot, "running", "Starting");
      const result = await request(job, slot, options, file, control).catch(() => ({
        error: "The server stopped answering during this run. Your scenario is kept: try again.",
      }));
      if (running[slot] !== control) return null;
      delete running[slot];
      status(slot, result.error ? "failed" : "idle", result.error);
      for (const [id, props] of Object.entries(result.props ?? {})) {
        // Emptied first, so that no graph carries the axes of the last result into this one.
        if ("children" in props) dash_clientside.set_props(id, { children: null });
        await new Promise((next) => setTimeout(next));
        dash_clientside.set_props(id, props);
      }
      if (result.file) {
        const bytes = Uint8Array.from(atob(result.file.content), (c) => c.charCodeAt(0));
        takeFile(new File([bytes], result.file.name));
      }
      return result;
    },
  };
})();
