// Draws the live figures: with Plotly, or in a drag as a sketch over it. Passing them through the
// graphs' `figure` property would add Dash's own work to every frame.
(() => {
  const contour = (window.contour ??= {});
  const waiting = new Map();
  let scheduled = false;

  function drawWaiting() {
    scheduled = false;
    for (const [name, { figure, rough }] of waiting) {
      // Plotly loads after the page does.
      const plot = document.querySelector(`#${name} .js-plotly-plot`);
      if (!plot) continue;
      waiting.delete(name);
      const holder = plot.closest(".plot");
      const canvas = holder.querySelector(":scope > canvas");
      if (!rough) {
        // With axes held to scale, Plotly would cling to the range of an earlier, larger rack.
        for (const axis of ["xaxis", "yaxis"]) delete plot._fullLayout?.[axis]?._inputRange;
        Plotly.react(plot, figure.data, { ...figure.layout, autosize: true });
        canvas.hidden = true;
        continue;
      }
      contour.sketch(canvas, figure, ...(contour.plots.sizes[name] ?? [1, 1]));
      canvas.hidden = false;
      // Whatever reads the graph or listens to it should find what is on the screen.
      plot.data = figure.data;
      plot.emit("plotly_afterplot");
    }
    if (waiting.size) schedule();
  }

  function schedule() {
    if (!scheduled) requestAnimationFrame(drawWaiting);
    scheduled = true;
  }

  contour.plots = {
    // In pixels, of the plots that are in sight.
    sizes: {},
    idle: () => !waiting.size,

    watch(onResize) {
      const observer = new ResizeObserver((entries) => {
        for (const { target } of entries) {
          const { clientWidth, clientHeight, dataset } = target;
          if (clientWidth) contour.plots.sizes[dataset.plot] = [clientWidth, clientHeight];
          else delete contour.plots.sizes[dataset.plot];
        }
        onResize();
      });
      for (const holder of document.querySelectorAll("#plots .plot")) {
        holder.append(Object.assign(document.createElement("canvas"), { hidden: true }));
        observer.observe(holder);
      }
    },

    draw({ figures, hover }, rough) {
      for (const [name, figure] of Object.entries(figures)) {
        for (const trace of figure.data) if (trace.customdata) trace.customdata = hover;
        waiting.set(name, { figure, rough });
      }
      schedule();
    },
  };
})();
