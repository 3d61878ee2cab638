// The tables of tracks and of settings.

const MOST_ROWS = 500;
const COLUMNS = [
  ["track", track => track.id],
  ["from", track => track.points[0]],
  ["to", track => track.points.at(-6)],
  ["detections", track => track.hits],
  ["length", track => track.length ??= pathLength(track.points)],
];

function pathLength(points) {
  let length = 0;
  const first = page.scene.kind === "ANGULAR" ? 0 : 1;
  for (let i = 6; i < points.length; i += 6) {
    length += Math.hypot(first * (points[i + 1] - points[i - 5]), points[i + 2] - points[i - 4]);
  }
  return length;
}

function addRow(body, cells) {
  const row = body.insertRow();
  cells.forEach(cell => row.insertCell().textContent = cell);
  return row;
}

/** The first tracks in the chosen order, and the selected one wherever it stands. */
function listTracks() {
  const value = COLUMNS[page.order.column][1];
  const sorted = [...page.scene.tracks].sort((a, b) => page.order.sign * (value(a) - value(b)));
  const body = element("tracks");
  body.replaceChildren();
  for (const track of sorted.filter((one, place) => place < MOST_ROWS || one === page.selected)) {
    const row = addRow(body, COLUMNS.map(([, of]) => Number.isInteger(of(track)) ? of(track) : Number(of(track).toPrecision(4))));
    row.cells[0].style.color = colourOf(track);
    row.classList.toggle("selected", track === page.selected);
    row.addEventListener("click", () => select(track === page.selected ? null : track));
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

function listSettings(scene) {
  element("settings").replaceChildren();
  scene.settings.forEach(cells => addRow(element("settings"), scene.explained ? cells : cells.slice(0, 3)));
  element("doubts").hidden = scene.doubts.length === 0;
  element("doubts").replaceChildren(
    ...scene.doubts.map(textContent => Object.assign(document.createElement("li"), {textContent})));
}
