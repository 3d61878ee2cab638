// Detections, as runs of (time, x, y, number); lines of sight, as runs of (time, x, y, bearing, number); and sensors.

/** Straight into pixels, which stays smooth with hundreds of thousands. Recent ones are dark. */
function drawDetections(pen, canvas, box, scene, {from, now, shown}) {
  const ratio = canvas.width / canvas.clientWidth;
  const layer = scene.layer ??= document.createElement("canvas");
  [layer.width, layer.height] = [canvas.width, canvas.height];
  const image = new ImageData(layer.width, layer.height);
  const pixels = new Uint32Array(image.data.buffer);
  const count = [scene.detections, scene.unused].reduce((sum, all) => sum + upTo(all, 4, now) - before(all, 4, from), 0);
  const size = Math.round(ratio * (count > 50000 ? 1 : count > 500 ? 2 : 4));
  for (const [name, recent, old] of [["detections", 0xff33271d, 0xffbdb2a8], ["unused", 0xff2a1fc4, 0xff8d89f0]]) {
    const all = shown[name] ? scene[name] : [];
    for (let i = 4 * before(all, 4, from); i < all.length && all[i] <= now; i += 4) {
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

/** The place of the detection with this number, if it has one. */
function detectionAt(scene, number) {
  if (!scene.numbered) {
    scene.numbered = new Map();
    for (const all of [scene.detections, scene.unused]) {
      for (let i = 0; i < all.length; i += 4) scene.numbered.set(all[i + 3], {time: all[i], x: all[i + 1], y: all[i + 2]});
    }
  }
  return scene.numbered.get(number);
}

/** The lines of sight of each sensor's latest scan, among the last few hundred. */
function linesAt(scene, now) {
  const latest = new Map();
  const lines = [];
  for (let k = upTo(scene.lines, 5, now) - 1, left = 500; k >= 0 && left > 0; k--, left--) {
    const [time, x, y, bearing, number] = scene.lines.slice(5 * k, 5 * k + 5);
    if (!latest.has(`${x},${y}`)) latest.set(`${x},${y}`, time);
    if (latest.get(`${x},${y}`) === time && stepAt(scene, now) - stepAt(scene, time) <= 2 * scene.sensors.length) {
      lines.push({x, y, bearing, number});
    }
  }
  return lines;
}

function drawLines(pen, box, lines, colour) {
  pen.strokeStyle = colour;
  pen.beginPath();
  for (const {x, y, bearing} of lines) {
    pen.moveTo(box.toX(x), box.toY(y));
    pen.lineTo(box.toX(x) + 1e5 * Math.sin(bearing), box.toY(y) - 1e5 * Math.cos(bearing));
  }
  pen.stroke();
}

function drawRing(pen, box, {x, y}, radius) {
  pen.beginPath();
  pen.arc(box.toX(x), box.toY(y), radius, 0, 2 * Math.PI);
  pen.stroke();
}

function drawSensors(pen, box, scene, now) {
  pen.fillStyle = pen.strokeStyle = "#1d2733";
  for (const {name, points} of scene.sensors) {
    pen.beginPath();
    const last = Math.max(0, trace(pen, box, points, 3, {from: 0, now}, false));
    pen.stroke();
    const [x, y] = [box.toX(points[last + 1]), box.toY(points[last + 2])];
    pen.beginPath();
    [[0, -7], [7, 0], [0, 7], [-7, 0]].forEach(([dx, dy]) => pen.lineTo(x + dx, y + dy));
    pen.fill();
    pen.fillText(name || "sensor", x + 9, y + 4);
  }
}
