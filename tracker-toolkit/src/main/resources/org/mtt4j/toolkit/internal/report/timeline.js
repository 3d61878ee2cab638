// The time that is shown, one scan at a step.

const slider = element("time");
const now = () => page.scene.times[slider.value] ?? 0;

/** The stretch of time that is drawn, and the layers that are. */
function moment() {
  const names = ["detections", "unused", "truth", "ellipses", "live"];
    const from = page.scene.times[Math.max(0, slider.value - Number(element("trail").value))] ?? 0;
  // The trail reaches back past the link in question, however many scans that spans.
  const asked = page.question && detectionAt(page.scene, page.question.other);
  return {now: now(), from: asked ? Math.min(from, asked.time - 2 * (page.question.time - asked.time)) : from,

    shown: Object.fromEntries(names.map(name => [name, element("show-" + name).checked]))};
}

function goToStep(step) {
  slider.value = step;
  redraw();
}

/** To the first scan from a time on, which is written as in the output. */
function goToText(text) {
  const [texts, shown] = [page.scene.timeTexts, timeText(page.scene, now())];
  const read = typed => readTime(page.scene, typed, shown);
  const known = texts.includes(text) || !Number.isNaN(read(text));
  element("go").setCustomValidity(known ? "" : `Give a time such as ${shown}.`);
  if (!element("go").reportValidity()) return;
  goToStep(texts.includes(text) ? texts.indexOf(text) : firstWhere(texts.length, k => read(texts[k]) >= read(text)));
}

function play(on) {
  if (on && slider.value === slider.max) slider.value = 0;
  page.playing = on ? {since: performance.now()} : null;
  element("play").textContent = on ? "Pause" : "Play";
  redraw();
}

/** Moves on by the scans that have fallen due. */
function advance() {
  const interval = 1000 / element("rate").value;
  const steps = Math.floor((performance.now() - page.playing.since) / interval);
  page.playing.since += steps * interval;
  goToStep(Number(slider.value) + steps);
  if (slider.value === slider.max) play(false);
}
