// What part of the scene the large plot shows.

const MARGIN = 64;

/** The view that holds nearly all points; a few strays must not shrink the rest to a dot. */
function fittedView(scene, canvas) {
  const span = axis => {
    const values = [];
    const runs = [[scene.detections, 4], [scene.unused, 4], ...scene.tracks.map(track => [track.points, 6])];
    for (const [run, stride] of runs) for (let i = axis; i < run.length; i += stride) values.push(run[i]);
    const sorted = Float64Array.from(values.length ? values : [0]).sort();
    const strays = Math.floor(sorted.length / 1000);
    const [low, high] = [sorted[strays], sorted[sorted.length - 1 - strays]];
    return {middle: (low + high) / 2, half: 0.53 * (high - low) || 1};
  };
  const [x, y] = [span(1), span(2)];
  for (const {points} of scene.sensors) {
    [x, y].forEach((side, axis) => {
      // A sensor far outside the data would shrink it too.
      const off = 1.06 * (points[1 + axis] - side.middle);
      const more = Math.abs(off) < 4 * Math.max(x.half, y.half) ? Math.max(0, Math.abs(off) - side.half) / 2 : 0;
      side.middle += Math.sign(off) * more;
      side.half += more;
    });
  }
  if (scene.waterfall) {
    y.middle = (scene.waterfall.low + scene.waterfall.high) / 2;
    y.half = (scene.waterfall.high - scene.waterfall.low) / 2;
  } else if (scene.kind !== "ANGULAR") {
    const aspect = (canvas.clientWidth - MARGIN - 10) / (canvas.clientHeight - 26);
    x.half = Math.max(x.half, y.half * aspect);
    y.half = x.half / aspect * (scene.kind === "BOXES" ? -1 : 1);
  }
  return {left: x.middle - x.half, right: x.middle + x.half, bottom: y.middle - y.half, top: y.middle + y.half};
}

/** The view scaled about a point, by default its middle. */
function zoomed(view, factor, x = (view.left + view.right) / 2, y = (view.bottom + view.top) / 2) {
  return {left: x + factor * (view.left - x), right: x + factor * (view.right - x),
    bottom: y + factor * (view.bottom - y), top: y + factor * (view.top - y)};
}

/** The view moved right and up, by shares of its sides. */
function panned(view, right, up) {
  const [x, y] = [right * (view.right - view.left), up * (view.top - view.bottom)];
  return {left: view.left + x, right: view.right + x, bottom: view.bottom + y, top: view.top + y};
}

function centred(view, x, y) {
  return panned(view, (x - view.left) / (view.right - view.left) - 0.5, (y - view.bottom) / (view.top - view.bottom) - 0.5);
}

/** The view about the first of these places, wide enough to show the others and what lies around them. */
function around(scene, canvas, places) {
  const whole = fittedView(scene, canvas);
  const [x, y] = places[0];
  const reach = Math.max(...places.map(place => Math.max(
    Math.abs((place[0] - x) / (whole.right - whole.left)), Math.abs((place[1] - y) / (whole.top - whole.bottom)))));
  return zoomed(centred(whole, x, y), Math.max(scene.kind === "BOXES" ? 0.6 : 0.08, 5 * reach));
}

/** A map keeps its middle and its scale when its canvas changes. */
function resized(scene, view, box, canvas) {
  if (scene.kind === "ANGULAR") return view;
  const x = (view.right - view.left) * ((canvas.clientWidth - MARGIN - 10) / box.width - 1) / 2;
  const y = (view.top - view.bottom) * ((canvas.clientHeight - 26) / box.height - 1) / 2;
  return {left: view.left - x, right: view.right + x, bottom: view.bottom - y, top: view.top + y};
}
