// Canvases and their grids.

const INK = "#55616f";
const DARK = "#1d2733";
const PLAIN_AXIS = {value: place => place, label: short};

/** The canvas's context, cleared and scaled to CSS pixels. */
function prepare(canvas) {
  const ratio = window.devicePixelRatio || 1;
  canvas.width = Math.max(1, Math.round(canvas.clientWidth * ratio));
  canvas.height = Math.max(1, Math.round(canvas.clientHeight * ratio));
  const pen = canvas.getContext("2d");
  pen.scale(ratio, ratio);
  pen.font = "11px system-ui, sans-serif";
  pen.lineJoin = "round";
  return pen;
}

function ticks(one, other, count) {
  const [low, high] = [Math.min(one, other), Math.max(one, other)];
  const power = 10 ** Math.floor(Math.log10((high - low) / count));
  const step = [1, 2, 5, 10].map(factor => factor * power).find(size => size * count >= high - low);
  const values = [];
  for (let k = Math.ceil(low / step); k * step <= high && values.length <= count; k++) values.push(k * step);
  return values;
}

/** Round values of an axis between two places, each with its own place. The value must rise with the place. */
function marks(axis, one, other, count) {
  const [low, high] = [Math.min(one, other), Math.max(one, other)];
  const placeAt = k => low + (high - low) * k / 4096;
  return ticks(axis.value(low), axis.value(high), count)
    .map(tick => [placeAt(firstWhere(4096, k => axis.value(placeAt(k)) >= tick)), axis.label(tick)]);
}

/** Draws a grid for the view {left, right, bottom, top}, and returns the plot's box with its two scales. */
function axes(pen, canvas, view, margin, across = PLAIN_AXIS, up = PLAIN_AXIS) {
  const box = {x: margin, y: 6, width: canvas.clientWidth - margin - 10, height: canvas.clientHeight - 26};
  box.toX = value => box.x + box.width * (value - view.left) / (view.right - view.left);
  box.toY = value => box.y + box.height * (view.top - value) / (view.top - view.bottom);
  pen.fillStyle = INK;
  pen.strokeStyle = "#e9edf2";
  pen.beginPath();
  pen.textAlign = "center";
  for (const [place, label] of marks(across, view.left, view.right, Math.max(3, box.width / 100))) {
    pen.moveTo(box.toX(place), box.y);
    pen.lineTo(box.toX(place), box.y + box.height);
    pen.fillText(label, box.toX(place), box.y + box.height + 15);
  }
  pen.textAlign = "right";
  for (const [place, label] of marks(up, view.bottom, view.top, Math.max(4, box.height / 70))) {
    pen.moveTo(box.x, box.toY(place));
    pen.lineTo(box.x + box.width, box.toY(place));
    pen.fillText(label, box.x - 6, box.toY(place) + 4);
  }
  pen.stroke();
  return box;
}

/** The two axes of the large plot, and its caption. */
function axesOf(scene, view) {
  const degrees = value => short(wrapped(value)) + "°";
  if (scene.kind === "ANGULAR") {
    return [timeAxis(scene), {value: place => place, label: degrees}, `bearing, against ${timeAxis(scene).name}`];
  }
  if (scene.kind === "GEOGRAPHIC") {
    return [{value: x => unproject(scene.origin, x, (view.top + view.bottom) / 2)[1], label: degrees},
      {value: y => unproject(scene.origin, (view.left + view.right) / 2, y)[0], label: degrees},
      "longitude and latitude, at the middle of the view"];
  }
  return [PLAIN_AXIS, PLAIN_AXIS,
    scene.kind === "BOXES" ? "box centres, in pixels" : "x and y in metres, as in the output"];
}
