// What the page shows, and its start.

const scenes = JSON.parse(element("data").textContent);
const map = element("map");
const page = {scene: null, counts: [], view: null, box: null, playing: null, due: false, selected: null,
  question: null, trailChosen: false, order: {column: 0, sign: 1}};

function draw() {
  const {scene, selected} = page;
  page.box = drawMap(map, page, moment());
  drawCounts(element("counts"), page.counts, scene, now());
  element("clock").textContent = clockText(scene, now());
  element("picked").textContent = selected ? describe(scene, selected, now()) : "Click a track for its numbers.";
}

function drawAll() {
  if (!element("consistency").hidden) element("verdict").textContent = drawFits(element("fits"), page.scene);
  draw();
}

/** At most one drawing per frame, however many events come. */
function redraw() {
  if (page.due) return;
  page.due = true;
  requestAnimationFrame(() => {
    page.due = false;
    if (page.playing) advance();
    draw();
  });
}

/** Scrolls a row's own list to it, and leaves the page where it is. */
function reveal(row) {
  const list = row?.closest(".list");
  if (list && (row.offsetTop < list.scrollTop || row.offsetTop + row.offsetHeight > list.scrollTop + list.clientHeight)) {
    list.scrollTop = row.offsetTop - list.clientHeight / 2;
  }
}

function select(track, question = null) {
  Object.assign(page, {selected: track, question});
  listTracks();
  listQuestions();
  reveal(document.querySelector("#tracks .selected"));
  redraw();
}

/** Selects a track, and takes the time and the view to it if it is not there. */
function visit(track) {
  select(track);
  if (!track) return;
  if (!isLive(page.scene, track, now())) goToStep(stepAt(page.scene, track.points[6 * Math.max(0, rowAt(track, now()))]));
  const [, x, y] = track.points.slice(6 * rowAt(track, now()));
  const {left, right, bottom, top} = page.view;
  if ((x - left) * (x - right) > 0 || (y - bottom) * (y - top) > 0) show(centred(page.view, x, y));
}

function openScene(scene) {
  const detections = scene.scans.reduce((sum, value, i) => sum + (i % 2) * value, 0);
  scene.duration = scene.times.at(-1) ?? 0;
  Object.assign(page, {scene, counts: countsOf(scene)});
  slider.max = Math.max(0, scene.times.length - 1);
  slider.value = slider.max;
  element("summary").textContent = `${counted(scene.tracks.length, "track")} from ${counted(detections, "detection")} in `
    + counted(scene.scans.length / 2, "scan") + (scene.cut ? " (the start of a longer run)" : "");
  element("counts-title").textContent = `Per scan, by ${timeAxis(scene).name}`;
  element("truth-label").hidden = scene.truth.length === 0;
  element("key").hidden = !scene.waterfall;
  element("review").hidden = Boolean(scene.waterfall);
  element("consistency").hidden = scene.fits.every(number => number === 0);
  listSettings(scene);
  select(null);
  page.view = fittedView(scene, map);
  drawAll();
}

if (scenes.length === 0) {
  element("summary").textContent = "The input has no rows.";
  document.querySelector("main").hidden = element("scene").hidden = true;
} else {
  for (const scene of scenes) {
    element("scene").add(new Option(scene.name));
    scene.corrections.forEach(([one, other, same]) => answers.set(pairOf(one, other), same));
  }
  element("scene").hidden = scenes.length === 1 && scenes[0].name === "";
  element("scene").addEventListener("change", event => openScene(scenes[event.target.selectedIndex]));
  openScene(scenes[0]);
  listen();
}
