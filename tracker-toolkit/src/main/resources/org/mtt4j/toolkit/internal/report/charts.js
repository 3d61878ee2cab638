// The two small charts.

const GREY = "#98a2ae";
const BLUE = "#2563c9";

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

function drawCounts(canvas, counts, scene, now) {
  const pen = prepare(canvas);
  const top = 1.1 * Math.max(1, ...counts.map(row => Math.max(row.detections, row.tracks)));
  const box = axes(pen, canvas, {left: 0, right: scene.duration || 1, bottom: 0, top}, 36, timeAxis(scene));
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
function drawFits(canvas, {fits, doubts}) {
  const pen = prepare(canvas);
  const total = fits.reduce((sum, count) => sum + count, 0);
  const shares = fits.map(count => 100 * count / total);
  const box = axes(pen, canvas, {left: 0, right: 1, bottom: 0, top: 1.1 * Math.max(15, ...shares)}, 36);
  pen.fillStyle = "#7ba3e4";
  shares.forEach((share, i) =>
    pen.fillRect(box.toX(i / 10) + 1, box.toY(share), box.width / 10 - 2, box.toY(0) - box.toY(share)));
  pen.fillStyle = "#1d2733";
  pen.fillRect(box.x, box.toY(10), box.width, 1);
  // The tracker's own test decides. It uses medians and signs, which wrong links and rare manoeuvres do not sway.
  const verdict = doubts.some(doubt => /predictions|noise/.test(doubt)) ? "The noise does not fit: see the doubt above."
    : "The run has no doubt about its noise. Bars lean left where the model allows for rare manoeuvres or outliers.";
  return `Percent of ${total.toLocaleString("en")} innovations by chi-square probability. ${verdict}`;
}
