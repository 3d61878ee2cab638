// The large plot. Detections and truth are runs of (time, x, y); tracks add the covariance (xx, xy, yy).

const COLOURS = ["#2563c9", "#d9480f", "#2b8a3e", "#9c36b5", "#e67700", "#0c8599", "#c2255c", "#5c940d", "#5f3dc4"];
const MARGIN = 58;
const MOST_LABELS = 150;
const colourOf = track => COLOURS[track.id % COLOURS.length];

/** The view that holds nearly all points; a few strays must not shrink the rest to a dot. */
function fittedView(scene, canvas) {
  const span = axis => {
    const values = [];
    const runs = [[scene.detections, 3], [scene.unused, 3], ...scene.tracks.map(track => [track.points, 6])];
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

function waterfallImage(waterfall) {
  const power = atob(waterfall.power);
  const image = document.createElement("canvas");
  image.width = Math.max(1, power.length / waterfall.bearings);
  image.height = waterfall.bearings;
  const pixels = new ImageData(image.width, image.height);
  for (let i = 0; i < power.length; i++) {
    const level = (power.charCodeAt(i) / 255) ** 3;
    const at = 4 * ((image.height - 1 - i % image.height) * image.width + Math.floor(i / image.height));
    pixels.data.set([250 - 5 * level, 250 - 75 * level, 252 - 200 * level, 255], at);
  }
  image.getContext("2d").putImageData(pixels, 0, 0);
  return image;
}

function drawWaterfall(pen, box, scene) {
  const {from, to, low, high} = scene.waterfall;
  scene.image ??= waterfallImage(scene.waterfall);
  const half = scene.image.width > 1 ? (to - from) / (scene.image.width - 1) / 2 : 1;
  const [left, top] = [box.toX(from - half), box.toY(high)];
  pen.drawImage(scene.image, left, top, box.toX(to + half) - left, box.toY(low) - top);
}

/** Straight into pixels, which stays smooth with hundreds of thousands. Recent ones are dark. */
function drawDetections(pen, canvas, box, scene, now, shown) {
  const ratio = canvas.width / canvas.clientWidth;
  const layer = scene.layer ??= document.createElement("canvas");
  [layer.width, layer.height] = [canvas.width, canvas.height];
  const image = new ImageData(layer.width, layer.height);
  const pixels = new Uint32Array(image.data.buffer);
  const count = scene.detections.length + scene.unused.length;
  const size = Math.round(ratio * (count > 150000 ? 1 : count > 1500 ? 2 : 4));
  for (const [name, recent, old] of [["detections", 0xff33271d, 0xffbdb2a8], ["unused", 0xff2a1fc4, 0xff8d89f0]]) {
    const all = shown[name] ? scene[name] : [];
    for (let i = 0; i < all.length && all[i] <= now; i += 3) {
      const x = Math.round(ratio * box.toX(all[i + 1]) - size / 2);
      const y = Math.round(ratio * box.toY(all[i + 2]) - size / 2);
      if (x < 0 || y < 0 || x + size > layer.width || y + size > layer.height) continue;
      const colour = now - all[i] <= scene.duration / 100 ? recent : old;
      for (let k = 0; k < size * size; k++) pixels[(y + Math.floor(k / size)) * layer.width + x + k % size] = colour;
    }
  }
  layer.getContext("2d").putImageData(image, 0, 0);
  pen.drawImage(layer, 0, 0, canvas.clientWidth, canvas.clientHeight);
}

/** Adds a run up to now to the path, skipping points on one pixel, and returns the index of its last. */
function trace(pen, box, points, stride, now, wraps) {
  let last = -1;
  let [x0, y0] = [NaN, NaN];
  for (let i = 0; i < points.length && points[i] <= now; i += stride) {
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

/** A track's id, and while it lives its box, its extent and its uncertainty. */
function drawHead(pen, box, scene, {track, last}, now, ellipses) {
  const point = track.points.slice(last, last + 6);
  const [, x, y] = point;
  pen.fillText(track.id, box.toX(x) + 6, box.toY(y) - 6);
  if (track.points.at(-6) < now - scene.duration / 30) return;
  if (track.sizes.length > 0) {
    const [width, height] = track.sizes.slice(last / 3, last / 3 + 2);
    const [left, top] = [box.toX(x - width / 2), box.toY(y - height / 2)];
    pen.strokeRect(left, top, box.toX(x + width / 2) - left, box.toY(y + height / 2) - top);
  }
  if (track.extents.length > 0) {
    pen.beginPath();
    traceEllipse(pen, box, x, y, track.extents.slice(last / 2, last / 2 + 3), 2);
    pen.stroke();
  }
  if (ellipses) drawUncertainty(pen, box, point, scene.kind === "ANGULAR");
}

function drawTracks(pen, box, scene, tracks, now, ellipses, width) {
  const heads = [];
  pen.lineWidth = width;
  for (const colour of COLOURS) {
    pen.strokeStyle = colour;
    pen.beginPath();
    for (const track of tracks) {
      const last = colourOf(track) === colour ? trace(pen, box, track.points, 6, now, scene.kind === "ANGULAR") : -1;
      if (last >= 0) heads.push({track, last});
    }
    pen.stroke();
  }
  const seen = heads.filter(({track: {points}, last}) =>
    Math.abs(box.toX(points[last + 1]) - box.x - box.width / 2) < box.width / 2
    && Math.abs(box.toY(points[last + 2]) - box.y - box.height / 2) < box.height / 2);
  pen.lineWidth = 1;
  pen.textAlign = "left";
  for (const head of seen) {
    pen.fillStyle = pen.strokeStyle = colourOf(head.track);
    drawArrow(pen, box, head.track.points, head.last);
    if (seen.length <= MOST_LABELS) drawHead(pen, box, scene, head, now, ellipses);
  }
}

function drawSensors(pen, box, scene, now) {
  pen.fillStyle = pen.strokeStyle = "#1d2733";
  for (const {name, points} of scene.sensors) {
    pen.beginPath();
    const last = Math.max(0, trace(pen, box, points, 3, now, false));
    pen.stroke();
    const [x, y] = [box.toX(points[last + 1]), box.toY(points[last + 2])];
    pen.beginPath();
    [[0, -7], [7, 0], [0, 7], [-7, 0]].forEach(([dx, dy]) => pen.lineTo(x + dx, y + dy));
    pen.fill();
    pen.fillText(name || "sensor", x + 9, y + 4);
  }
}

/** The track with a point nearest to a pixel, if one is within reach. */
function trackNear(scene, box, x, y, now) {
  let [nearest, least] = [null, 15];
  for (const track of scene.tracks) {
    for (let i = 0; i < track.points.length && track.points[i] <= now; i += 6) {
      const distance = Math.hypot(box.toX(track.points[i + 1]) - x, box.toY(track.points[i + 2]) - y);
      if (distance < least) [nearest, least] = [track, distance];
    }
  }
  return nearest;
}

function caption(scene, kilometres) {
  const unit = kilometres ? "km" : "m";
  const centre = scene.origin.map(degrees => degrees.toFixed(4) + "°").join(", ");
  return {ANGULAR: "bearing in degrees, against time in seconds", BOXES: "box centres, in pixels",
    CARTESIAN: `x and y in ${unit}`, GEOGRAPHIC: `${unit} east and north of ${centre}`}[scene.kind];
}

/** Draws the scene as it stood at this time, and returns the plot's box. */
function drawMap(canvas, scene, view, now, shown, selected) {
  const pen = prepare(canvas);
  const kilometres = ["CARTESIAN", "GEOGRAPHIC"].includes(scene.kind) && view.right - view.left > 8000;
  const box = axes(pen, canvas, view, MARGIN, value => short(kilometres ? value / 1000 : value));
  pen.save();
  pen.beginPath();
  pen.rect(box.x, box.y, box.width, box.height);
  pen.clip();
  if (scene.waterfall) drawWaterfall(pen, box, scene);
  drawDetections(pen, canvas, box, scene, now, shown);
  if (shown.truth) {
    pen.strokeStyle = "#1d2733";
    pen.setLineDash([4, 4]);
    pen.beginPath();
    scene.truth.forEach(target => trace(pen, box, target.points, 3, now, scene.kind === "ANGULAR"));
    pen.stroke();
    pen.setLineDash([]);
  }
  drawTracks(pen, box, scene, scene.tracks, now, shown.ellipses, scene.tracks.length > 500 ? 1 : 1.8);
  if (selected) {
    pen.fillStyle = "#ffffffb8";
    pen.fillRect(box.x, box.y, box.width, box.height);
    drawTracks(pen, box, scene, [selected], now, shown.ellipses, 3);
  }
  drawSensors(pen, box, scene, now);
  pen.restore();
  pen.fillStyle = INK;
  pen.textAlign = "left";
  pen.fillText(caption(scene, kilometres), box.x + 8, box.y + 14);
  return box;
}
