// The tables of tracks and of settings, and the numbers of the selected track.

const MOST_ROWS = 500;
const lengthUnit = () => ({ANGULAR: "°", BOXES: " px", CARTESIAN: " m", GEOGRAPHIC: " m"})[page.scene.kind];
const COLUMNS = [
  ["track", track => track.id, String],
  ["from", track => track.points[0], time => clockText(page.scene, time)],
  ["to", track => track.points.at(-6), time => clockText(page.scene, time)],
  ["detections", track => track.hits, String],
  ["length", track => track.length ??= pathLength(track.points), length => rounded(length) + lengthUnit()],
];

function pathLength(points) {
  let length = 0;
  for (let i = 6; i < points.length; i += 6) {
    const [x, y] = [points[i + 1] - points[i - 5], points[i + 2] - points[i - 4]];
    length += page.scene.kind === "ANGULAR" ? Math.abs(wrapped(y)) : Math.hypot(x, y);
  }
  return length;
}

function addRow(body, cells) {
  const row = body.insertRow();
  cells.forEach(cell => row.insertCell().textContent = cell);
  return row;
}

function sortedTracks() {
  const value = COLUMNS[page.order.column][1];
  return [...page.scene.tracks].sort((a, b) => page.order.sign * (value(a) - value(b)));
}

/** The first tracks in the chosen order, and the selected one wherever it stands. */
function listTracks() {
  const sorted = sortedTracks();
  const body = element("tracks");
  body.replaceChildren();
  for (const track of sorted.filter((one, place) => place < MOST_ROWS || one === page.selected)) {
    const row = addRow(body, COLUMNS.map(([, of, text]) => text(of(track))));
    row.cells[0].style.color = colourOf(track);
    row.classList.toggle("selected", track === page.selected);
    row.addEventListener("click", () => visit(track === page.selected ? null : track));
  }
  element("more").textContent = sorted.length > MOST_ROWS ? `The first ${MOST_ROWS} in this order.` : "";
  element("columns").replaceChildren(...COLUMNS.map(([name], column) => {
    const head = document.createElement("th");
    const button = head.appendChild(document.createElement("button"));
    button.textContent = name;
    if (column === page.order.column) head.setAttribute("aria-sort", page.order.sign > 0 ? "ascending" : "descending");
    button.addEventListener("click", () => {
      page.order = {column, sign: column === page.order.column ? -page.order.sign : 1};
      listTracks();
    });
    return head;
  }));
}

/** A track's row of the output at this time. */
function describe(scene, track, now) {
  if (!isLive(scene, track, now)) return `Track ${track.id} has no row at this time.`;
  const row = rowAt(track, now);
  const values = track.values.slice(scene.columns.length * row, scene.columns.length * (row + 1));
  const parts = values.map((value, i) => `${scene.columns[i]} ${value}`);
  const unit = {ANGULAR: " °/s", CARTESIAN: " m/s", GEOGRAPHIC: " m/s"}[scene.kind];
  if (unit) {
    parts.push(`speed ${rounded(Math.hypot(...values.slice(values.length / 2)))}${unit}`);
  } else if (row > 0) {
    const [time, x, y] = [0, 1, 2].map(i => track.points[6 * row + i] - track.points[6 * row - 6 + i]);
    parts.push(`speed ${rounded(Math.hypot(x, y) / time)} px per ${scene.timeUnit === "frame" ? "frame" : "s"}`);
  }
  parts.push(track.detections[row] > 0 ? `detection ${track.detections[row]}` : "no detection");
  return `Track ${track.id} at ${clockText(scene, track.points[6 * row])}: ${parts.join(", ")}`;
}

function listSettings(scene) {
  element("settings").replaceChildren();
  for (const [name, value, origin, meaning] of scene.settings) {
    addRow(element("settings"), [name, value, scene.explained ? origin : ""]);
    addRow(element("settings"), [meaning]).cells[0].colSpan = 3;
  }
  element("doubts").hidden = scene.doubts.length === 0;
  element("doubts").replaceChildren(
    ...scene.doubts.map(textContent => Object.assign(document.createElement("li"), {textContent})));
}
