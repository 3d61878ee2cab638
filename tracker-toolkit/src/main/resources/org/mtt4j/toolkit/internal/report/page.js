// The controls. Users' text reaches the page only through textContent.

const element = id => document.getElementById(id);
const scenes = JSON.parse(element("data").textContent);
const map = element("map");
const slider = element("time");
const page = {scene: null, counts: [], view: null, box: null, playing: false, due: false, selected: null,
  order: {column: 0, sign: 1}, dragged: 0};

function clock(now) {
  // Times from 1973 on are taken as seconds since 1970.
  if (page.scene.start > 1e8 && page.scene.start < 1e11) {
    return new Date(1000 * (page.scene.start + now)).toISOString().slice(0, 19).replace("T", " ") + " UTC";
  }
  const time = page.scene.start + now;
  return page.scene.kind === "BOXES" ? `frame ${Math.floor(time)}` : `${short(Number(time.toPrecision(5)))} s`;
}

function draw() {
  const now = page.scene.duration * slider.value / slider.max;
  const shown = Object.fromEntries(
    ["detections", "unused", "truth", "ellipses"].map(name => [name, element("show-" + name).checked]));
  page.box = drawMap(map, page.scene, page.view, now, shown, page.selected);
  drawCounts(element("counts"), page.counts, page.scene.duration, now);
  element("clock").textContent = clock(now);
}

/** At most one drawing per frame, however many events come. */
function redraw() {
  if (page.due) return;
  page.due = true;
  requestAnimationFrame(() => {
    page.due = false;
    if (page.playing) {
      slider.value = Number(slider.value) + 2;
      play(Number(slider.value) < Number(slider.max));
    }
    draw();
  });
}

function play(on) {
  page.playing = on;
  element("play").textContent = on ? "Pause" : "Play";
  if (on) redraw();
}

function fit() {
  page.view = fittedView(page.scene, map);
  if (!element("consistency").hidden) element("verdict").textContent = drawFits(element("fits"), page.scene.fits);
  draw();
}

function select(track) {
  page.selected = track;
  listTracks();
  document.querySelector("#tracks .selected")?.scrollIntoView({block: "nearest"});
  redraw();
}

function show(scene) {
  const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
  const detections = scene.scans.reduce((sum, value, i) => sum + (i % 2) * value, 0);
  scene.duration = scene.scans.at(-2) ?? 0;
  Object.assign(page, {scene, counts: countsOf(scene), selected: null});
  element("summary").textContent = `${count(scene.tracks.length, "track")} from ${count(detections, "detection")} in `
    + count(scene.scans.length / 2, "scan") + (scene.cut ? " (the start of a longer run)" : "");
  element("counts-title").textContent = `Per scan, by ${scene.kind === "BOXES" ? "frame" : "second"} from the first`;
  listSettings(scene);
  listTracks();
  element("truth-label").hidden = scene.truth.length === 0;
  element("consistency").hidden = scene.fits.every(number => number === 0);
  fit();
}

map.addEventListener("wheel", event => {
  event.preventDefault();
  const {view, box} = page;
  const factor = Math.exp(Math.max(-0.5, Math.min(0.5, event.deltaY / 400)));
  const x = view.left + (view.right - view.left) * (event.offsetX - box.x) / box.width;
  const y = view.top + (view.bottom - view.top) * (event.offsetY - box.y) / box.height;
  page.view = {left: x + factor * (view.left - x), right: x + factor * (view.right - x),
    bottom: y + factor * (view.bottom - y), top: y + factor * (view.top - y)};
  redraw();
}, {passive: false});
map.addEventListener("pointerdown", event => {
  map.setPointerCapture(event.pointerId);
  page.dragged = 0;
});
map.addEventListener("click", event => {
  const now = page.scene.duration * slider.value / slider.max;
  if (page.dragged < 4) select(trackNear(page.scene, page.box, event.offsetX, event.offsetY, now));
});
map.addEventListener("pointermove", event => {
  if (!map.hasPointerCapture(event.pointerId)) return;
  const {view, box} = page;
  page.dragged += Math.abs(event.movementX) + Math.abs(event.movementY);
  const x = event.movementX * (view.left - view.right) / box.width;
  const y = event.movementY * (view.top - view.bottom) / box.height;
  page.view = {left: view.left + x, right: view.right + x, bottom: view.bottom + y, top: view.top + y};
  redraw();
});
element("play").addEventListener("click", () => {
  if (slider.value === slider.max) slider.value = 0;
  play(!page.playing);
});

if (scenes.length === 0) {
  element("summary").textContent = "The input has no rows.";
  document.querySelector("main").hidden = element("scene").hidden = true;
} else {
  scenes.forEach(scene => element("scene").add(new Option(scene.name)));
  element("scene").hidden = scenes.length === 1 && scenes[0].name === "";
  element("scene").addEventListener("change", event => show(scenes[event.target.selectedIndex]));
  element("fit").addEventListener("click", fit);
  window.addEventListener("resize", fit);
  document.querySelectorAll("input").forEach(input => input.addEventListener("input", redraw));
  show(scenes[0]);
}
