// Tracks, whose points are runs of (time, x, y) and the covariance (xx, xy, yy).

const COLOURS = ["#2563c9", "#d9480f", "#2b8a3e", "#9c36b5", "#e67700", "#0c8599", "#c2255c", "#5c940d", "#5f3dc4"];
const MOST_ENDED_LABELS = 150;
const MOST_LABELS = 3000;
const colourOf = track => COLOURS[track.id % COLOURS.length];

/** The number of a track's latest row; -1 before its first. */
const rowAt = (track, now) => upTo(track.points, 6, now) - 1;

/** A box is there only in the frames in which the output has it. */
function isLive(scene, track, now) {
  const row = rowAt(track, now);
  return row >= 0 && (scene.kind === "BOXES" ? track.points[6 * row] === now : now <= track.points.at(-6));
}

/** Left, top, width and height. */
const boxAt = (track, now) => track.values.slice(4 * rowAt(track, now), 4 * rowAt(track, now) + 4);

/** Adds a stretch of time of a run to the path, skipping points on one pixel, and returns the index of its last. */
function trace(pen, box, points, stride, {from, now}, wraps) {
  let last = -1;
  let [x0, y0] = [NaN, NaN];
  for (let i = stride * before(points, stride, from); i < points.length && points[i] <= now; i += stride) {
    const [x, y] = [box.toX(points[i + 1]), box.toY(points[i + 2])];
    const jumps = last < 0 || (wraps && Math.abs(points[i + 2] - points[last + 2]) > 180);
    if (jumps || Math.abs(x - x0) + Math.abs(y - y0) > 1.5) {
      pen[jumps ? "moveTo" : "lineTo"](x, y);
      [x0, y0] = [x, y];
    }
    last = i;
  }
  return last;
}

/** The circle of this radius through the Cholesky factor of a covariance. */
function traceEllipse(pen, box, x, y, [xx, xy, yy], radius) {
  const a = Math.sqrt(xx);
  const b = a > 0 ? xy / a : 0;
  const c = Math.sqrt(Math.max(0, yy - b * b));
  for (let k = 0; k <= 32; k++) {
    const [u, v] = [radius * Math.cos(k * Math.PI / 16), radius * Math.sin(k * Math.PI / 16)];
    pen.lineTo(box.toX(x + a * u), box.toY(y + b * u + c * v));
  }
}

function drawUncertainty(pen, box, [, x, y, xx, xy, yy], angular) {
  pen.beginPath();
  if (angular) {
    pen.rect(box.toX(x) - 3, box.toY(y + 1.96 * Math.sqrt(yy)), 6, box.toY(0) - box.toY(3.92 * Math.sqrt(yy)));
  } else {
    traceEllipse(pen, box, x, y, [xx, xy, yy], 2.448);  // The radius that holds 95 %.
  }
  pen.globalAlpha = 0.18;
  pen.fill();
  pen.globalAlpha = 1;
  pen.stroke();
}

/** An arrowhead at a track's latest point, along its last few pixels. */
function drawArrow(pen, box, points, last) {
  const [x, y] = [box.toX(points[last + 1]), box.toY(points[last + 2])];
  let [dx, dy] = [0, 0];
  for (let i = last - 6; i >= 0 && Math.hypot(dx, dy) < 6; i -= 6) {
    [dx, dy] = [x - box.toX(points[i + 1]), y - box.toY(points[i + 2])];
  }
  if (Math.hypot(dx, dy) < 1) return pen.fillRect(x - 2, y - 2, 4, 4);
  const angle = Math.atan2(dy, dx);
  pen.beginPath();
  pen.moveTo(x, y);
  for (const side of [-0.4, 0.4]) pen.lineTo(x - 10 * Math.cos(angle + side), y - 10 * Math.sin(angle + side));
  pen.fill();
}

/** A live track's box, its extent and its uncertainty. */
function drawShape(pen, box, scene, track, {now, shown}) {
  const row = rowAt(track, now);
  const point = track.points.slice(6 * row, 6 * row + 6);
  if (scene.kind === "BOXES") {
    const [left, top, width, height] = boxAt(track, now);
    pen.strokeRect(box.toX(left), box.toY(top), box.toX(left + width) - box.toX(left), box.toY(top + height) - box.toY(top));
  }
  if (track.extents.length > 0) {
    pen.beginPath();
    traceEllipse(pen, box, point[1], point[2], track.extents.slice(3 * row, 3 * row + 3), 2);
    pen.stroke();
  }
  if (shown.ellipses) drawUncertainty(pen, box, point, scene.kind === "ANGULAR");
}

function drawTracks(pen, box, scene, tracks, moment, width) {
  const heads = [];
  pen.lineWidth = width;
  for (const colour of COLOURS) {
    pen.strokeStyle = colour;
    pen.beginPath();
    for (const track of tracks.filter(one => colourOf(one) === colour)) {
      const live = isLive(scene, track, moment.now);
      const traced = (live || !moment.shown.live) && trace(pen, box, track.points, 6, moment, scene.kind === "ANGULAR") >= 0;
      if (live || traced) {
        const last = 6 * rowAt(track, moment.now);
        heads.push({track, live, last, x: box.toX(track.points[last + 1]), y: box.toY(track.points[last + 2])});
      }
    }
    pen.stroke();
  }
  // A box may reach into the view from a centre outside it.
  const seen = heads.filter(({live, x, y}) => (live && scene.kind === "BOXES")
    || (x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height));
  const crowded = seen.filter(head => head.live).length > MOST_LABELS;
  pen.lineWidth = 1;
  pen.textAlign = "left";
  for (const {track, live, last, x, y} of seen) {
    pen.fillStyle = pen.strokeStyle = colourOf(track);
    drawArrow(pen, box, track.points, last);
    if (live ? !crowded : seen.length <= MOST_ENDED_LABELS) pen.fillText(track.id, x + 6, y - 6);
    if (live && (!crowded || scene.kind === "BOXES")) drawShape(pen, box, scene, track, moment);
  }
}

/** The shown track with a point nearest to a pixel, if one is within reach. */
function trackNear(scene, box, x, y, {from, now, shown}) {
  let [nearest, least] = [null, 15];
  for (const track of scene.tracks.filter(one => !shown.live || isLive(scene, one, now))) {
    const {points} = track;
    for (let i = 6 * before(points, 6, from); i < points.length && points[i] <= now; i += 6) {
      const distance = Math.hypot(box.toX(points[i + 1]) - x, box.toY(points[i + 2]) - y);
      if (distance < least) [nearest, least] = [track, distance];
    }
  }
  return nearest;
}
