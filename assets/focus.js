// A control that hides or replaces itself would leave the keyboard nowhere: hand its focus on.
(() => {
  let last = null;

  addEventListener("focusin", ({ target }) => {
    const ancestors = [];
    for (let at = target.parentElement; at; at = at.parentElement) ancestors.push(at);
    const option = target.closest("[data-option]")?.dataset.option;
    last = target.matches(":focus-visible") ? { target, ancestors, option } : null;
  });
  addEventListener("pointerdown", () => (last = null), true);

  const usable = (element) => element.isConnected && element.checkVisibility() && !element.disabled;

  function handOn() {
    if (!last || usable(last.target)) return;
    const twin = last.option && document.querySelector(`[data-option="${last.option}"] select`);
    const near = last.ancestors.flatMap((ancestor) => [...ancestor.querySelectorAll("button, summary")]);
    (twin || near.find(usable))?.focus({ preventScroll: true });
  }

  for (const type of ["contour:settled", "contour:result"]) {
    document.addEventListener(type, () => setTimeout(handOn, 150));
  }
})();
