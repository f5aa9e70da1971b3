// Asks for the lesson in view (callbacks/learn.py), and gives its formula a spoken form.
(() => {
  const contour = (window.contour ??= {});
  let shown = null;

  document.addEventListener("contour:settled", () => {
    const { flags } = contour.frames.state();
    const lesson = flags.lesson === "paper" ? flags["paper-rack"] : flags.lesson;
    const wanted = flags.tab === "learn" ? lesson : null;
    if (wanted !== shown) dash_clientside.set_props("lesson-shown", { data: (shown = wanted) });
  });

  document.addEventListener("contour:start", () => {
    const lesson = document.getElementById("lesson");
    new MutationObserver(() => {
      contour.controls.showToggles();
      lesson.querySelector(".formula svg")?.setAttribute("aria-label", "Formula; its symbols are explained below");
    }).observe(lesson, { childList: true, subtree: true });
  });
})();
