/// <reference lib="dom" />

// Times are in milliseconds.
/** Without a touch for this long, the bar fades. */
const REST_TIME = 3500;
/** A tap that brings the bar back has turned into a click within this long. */
const CLICK_DELAY = 350;

/**
 * Gives the body the class `tucked` while nobody uses the page, and `waking` during the tap that
 * brings the bar back, so that this tap presses no button.
 */
export function watchForRest(isInUse: () => boolean): void {
  const { classList } = document.body;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const wake = (): void => {
    classList.remove("tucked");
    clearTimeout(timer);
    timer = setTimeout(() => {
      if (isInUse() || document.querySelector("#bar :focus-visible")) wake();
      else classList.add("tucked");
    }, REST_TIME);
  };

  addEventListener("pointerdown", () => classList.toggle("waking", classList.contains("tucked")), {
    capture: true,
  });
  for (const type of ["pointerup", "pointercancel"]) {
    addEventListener(type, () => setTimeout(() => classList.remove("waking"), CLICK_DELAY));
  }
  for (const type of ["pointermove", "pointerdown", "keyup", "focusin"]) {
    addEventListener(type, wake, { capture: true });
  }
  wake();
}
