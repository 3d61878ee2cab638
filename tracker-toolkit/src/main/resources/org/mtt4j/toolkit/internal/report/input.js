// The pointer and the keyboard.

const PAN = 0.15;
const ZOOM = 1.5;

function show(view) {
  page.view = view;
  redraw();
}

function visitNext(step) {
  const sorted = sortedTracks();
  visit(sorted[sorted.indexOf(page.selected) + step] ?? page.selected);
}

const KEYS = {
  "ArrowLeft": () => goToStep(Number(slider.value) - 1),
  "ArrowRight": () => goToStep(Number(slider.value) + 1),
  "Shift+ArrowLeft": () => show(panned(page.view, -PAN, 0)),
  "Shift+ArrowRight": () => show(panned(page.view, PAN, 0)),
  "Shift+ArrowUp": () => show(panned(page.view, 0, PAN)),
  "Shift+ArrowDown": () => show(panned(page.view, 0, -PAN)),
  "+": () => show(zoomed(page.view, 1 / ZOOM)),
  "=": () => show(zoomed(page.view, 1 / ZOOM)),
  "-": () => show(zoomed(page.view, ZOOM)),
  "f": () => show(fittedView(page.scene, map)),
  "p": () => play(!page.playing),
  ".": () => visitNext(1),
  ",": () => visitNext(-1),
  "Escape": () => select(null),
  "j": () => askNext(1),
  "k": () => askNext(-1),
  "y": () => answer(0, true),
  "n": () => answer(0, false),
  "u": () => answer(0, undefined),
  "s": save,
  ...Object.fromEntries([1, 2, 3, 4, 5].map(rank => [rank, () => answer(rank, true)])),
};

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.matches("select, [type=text]")) return;
  const action = KEYS[event.key.length === 1 ? event.key.toLowerCase() : (event.shiftKey ? "Shift+" : "") + event.key];
  if (action) {
    event.preventDefault();
    action();
  }
}

function findTrack(text) {
  const track = page.scene.tracks.find(one => String(one.id) === text);
  element("find").setCustomValidity(track ? "" : "There is no track of this number.");
  if (element("find").reportValidity()) visit(track);
}

/** After a valid entry, the keys are the plot's again. */
function onEnter(field, action) {
  field.addEventListener("input", () => field.setCustomValidity(""));
  field.addEventListener("keydown", event => {
    if (event.key !== "Enter") return;
    action(field.value.trim());
    if (field.validity.valid) map.focus({preventScroll: true});
  });
}

function listenToPointer() {
  let dragged = 0;
  map.addEventListener("wheel", event => {
    event.preventDefault();
    const {view, box} = page;
    show(zoomed(view, Math.exp(Math.max(-0.5, Math.min(0.5, event.deltaY / 400))),
      view.left + (view.right - view.left) * (event.offsetX - box.x) / box.width,
      view.top + (view.bottom - view.top) * (event.offsetY - box.y) / box.height));
  }, {passive: false});
  map.addEventListener("pointerdown", event => {
    map.setPointerCapture(event.pointerId);
    dragged = 0;
  });
  map.addEventListener("pointermove", event => {
    if (!map.hasPointerCapture(event.pointerId)) return;
    dragged += Math.abs(event.movementX) + Math.abs(event.movementY);
    show(panned(page.view, -event.movementX / page.box.width, event.movementY / page.box.height));
  });
  map.addEventListener("click", event => {
    if (dragged < 4) select(trackNear(page.scene, page.box, event.offsetX, event.offsetY, moment()));
  });
}

function listen() {
  listenToPointer();
  document.addEventListener("keydown", onKey);
  onEnter(element("find"), findTrack);
  onEnter(element("go"), goToText);
  element("fit").addEventListener("click", KEYS.f);
  element("play").addEventListener("click", KEYS.p);
  element("save").addEventListener("click", save);
  element("trail").addEventListener("input", () => page.trailChosen = true);
  element("stage").addEventListener("input", redraw);
  window.addEventListener("beforeunload", event => unsaved && event.preventDefault());
  new ResizeObserver(() => {
    page.view = resized(page.scene, page.view, page.box, map);
    drawAll();
  }).observe(element("frame"));
}
