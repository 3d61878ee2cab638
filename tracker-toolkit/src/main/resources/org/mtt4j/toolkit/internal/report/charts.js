// Axes and the two small charts.

const INK = "#55616f";
const GREY = "#98a2ae";
const BLUE = "#2563c9";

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

const short = value => String(Number(value.toPrecision(10)));

/** Draws a grid for the view {left, right, bottom, top}, and returns the plot's box with its two scales. */
function axes(pen, canvas, view, margin, label = short) {
  const box = {x: margin, y: 6, width: canvas.clientWidth - margin - 10, height: canvas.clientHeight - 26};
  box.toX = value => box.x + box.width * (value - view.left) / (view.right - view.left);
  box.toY = value => box.y + box.height * (view.top - value) / (view.top - view.bottom);
  pen.fillStyle = INK;
  pen.strokeStyle = "#e9edf2";
  pen.beginPath();
  pen.textAlign = "center";
  for (const tick of ticks(view.left, view.right, Math.max(4, box.width / 90))) {
    pen.moveTo(box.toX(tick), box.y);
    pen.lineTo(box.toX(tick), box.y + box.height);
    pen.fillText(label(tick), box.toX(tick), box.y + box.height + 15);
  }
  pen.textAlign = "right";
  for (const tick of ticks(view.bottom, view.top, Math.max(4, box.height / 70))) {
    pen.moveTo(box.x, box.toY(tick));
    pen.lineTo(box.x + box.width, box.toY(tick));
    pen.fillText(label(tick), box.x - 6, box.toY(tick) + 4);
  }
  pen.stroke();
  return box;
}

/** Mean detections per scan, and live tracks, in at most 120 stretches of time. */
function countsOf(scene) {
  const bins = Math.min(120, scene.scans.length / 2);
  const rows = Array.from({length: bins}, () => ({time: 0, scans: 0, detections: 0}));
  for (let i = 0; i < scene.scans.length; i += 2) {
    const row = rows[Math.floor(i / scene.scans.length * bins + 1e-9)];
    row.time = scene.scans[i];
    row.scans++;
    row.detections += scene.scans[i + 1];
  }
  return rows.filter(row => row.scans > 0).map(row => ({
    time: row.time,
    detections: row.detections / row.scans,
    tracks: scene.tracks.filter(track => track.points[0] <= row.time && row.time <= track.points.at(-6)).length,
  }));
}

function drawCounts(canvas, counts, duration, now) {
  const pen = prepare(canvas);
  const top = 1.1 * Math.max(1, ...counts.map(row => Math.max(row.detections, row.tracks)));
  const box = axes(pen, canvas, {left: 0, right: duration || 1, bottom: 0, top}, 36);
  pen.lineWidth = 1.6;
  for (const [key, colour] of [["detections", GREY], ["tracks", BLUE]]) {
    pen.strokeStyle = colour;
    pen.beginPath();
    counts.forEach(row => pen.lineTo(box.toX(row.time), box.toY(row[key])));
    pen.stroke();
  }
  pen.fillStyle = "#d9480f";
  pen.fillRect(box.toX(now) - 0.5, box.y, 1, box.height);
}

/** Draws the histogram of chi-square probabilities, and returns what it means. */
function drawFits(canvas, fits) {
  const pen = prepare(canvas);
  const total = fits.reduce((sum, count) => sum + count, 0);
  const shares = fits.map(count => 100 * count / total);
  const box = axes(pen, canvas, {left: 0, right: 1, bottom: 0, top: 1.1 * Math.max(15, ...shares)}, 36);
  pen.fillStyle = "#7ba3e4";
  shares.forEach((share, i) =>
    pen.fillRect(box.toX(i / 10) + 1, box.toY(share), box.width / 10 - 2, box.toY(0) - box.toY(share)));
  pen.fillStyle = "#1d2733";
  pen.fillRect(box.x, box.toY(10), box.width, 1);
  const mean = shares.reduce((sum, share, i) => sum + share * (i + 0.5) / 1000, 0);
  const verdict = mean < 0.38 ? "Most lie closer than the model expects, as with heavy tails or too much noise."
    : mean > 0.62 ? "They lie further off than the model expects: its noise is too small."
    : "They are about even, so the noise fits.";
  return `Percent of ${total.toLocaleString("en")} innovations by chi-square probability. ${verdict}`;
}
