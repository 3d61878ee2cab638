// The large plot, layer by layer.

/** A track over a pale scene, with a ring on each of its detections. */
function drawSelected(pen, box, scene, track, moment) {
  pen.fillStyle = "#ffffff70";
  pen.fillRect(box.x, box.y, box.width, box.height);
  drawTracks(pen, box, scene, [track], {...moment, shown: {...moment.shown, live: false}}, 3);
  pen.strokeStyle = DARK;
  for (let row = before(track.points, 6, moment.from); row <= rowAt(track, moment.now); row++) {
    const seen = track.detections[row] > 0 && detectionAt(scene, track.detections[row]);
    if (seen) drawRing(pen, box, seen, seen.time === moment.now ? 7 : 3);
  }
  drawLines(pen, box, linesAt(scene, moment.now).filter(line => track.detections.includes(line.number)), DARK);
}

/** The link in question in red, and its rivals dashed and numbered. */
function drawQuestion(pen, box, scene, question) {
  const later = detectionAt(scene, question.detection);
  candidatesOf(question).forEach((number, rank) => {
    const earlier = detectionAt(scene, number);
    if (!earlier || !later) return;
    pen.fillStyle = pen.strokeStyle = rank === 0 ? "#e5484d" : DARK;
    pen.lineWidth = rank === 0 ? 3 : 1.5;
    pen.setLineDash(rank === 0 ? [] : [5, 4]);
    pen.beginPath();
    [earlier, later].forEach(({x, y}) => pen.lineTo(box.toX(x), box.toY(y)));
    pen.stroke();
    pen.setLineDash([]);
    drawRing(pen, box, earlier, 6);
        pen.fillText(`${rank > 0 ? `rival ${rank}: ` : ""}detection ${number}`, box.toX(earlier.x) + 9, box.toY(earlier.y) + 15);
    if (rank === 0) pen.fillText(`detection ${question.detection}`, box.toX(later.x) + 9, box.toY(later.y) + 15);

  });
  pen.lineWidth = 1;
}

/** Draws the scene as it stood at a moment {from, now, shown}, and returns the plot's box. */
function drawMap(canvas, {scene, view, selected, question}, moment) {
  const pen = prepare(canvas);
  const [across, up, caption] = axesOf(scene, view);
  const box = axes(pen, canvas, view, MARGIN, across, up);
  pen.save();
  pen.beginPath();
  pen.rect(box.x, box.y, box.width, box.height);
  pen.clip();
  if (scene.waterfall) drawWaterfall(pen, box, scene);
  if (moment.shown.detections) drawLines(pen, box, linesAt(scene, moment.now), GREY);
  drawDetections(pen, canvas, box, scene, moment);
  if (moment.shown.truth) {
    pen.strokeStyle = DARK;
    pen.setLineDash([4, 4]);
    pen.beginPath();
    scene.truth.forEach(target => trace(pen, box, target.points, 3, moment, scene.kind === "ANGULAR"));
    pen.stroke();
    pen.setLineDash([]);
  }
  drawTracks(pen, box, scene, scene.tracks, moment, scene.tracks.length > 500 ? 1 : 1.8);
  if (selected) drawSelected(pen, box, scene, selected, moment);
  if (question) drawQuestion(pen, box, scene, question);
  drawSensors(pen, box, scene, moment.now);
  pen.restore();
  pen.fillStyle = INK;
  pen.textAlign = "left";
  pen.fillText(caption, box.x + 8, box.y + 14);
  return box;
}
