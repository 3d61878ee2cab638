// Numbers and times as text. Users' text reaches the page only through textContent.

const element = id => document.getElementById(id);
const short = value => String(Number(value.toPrecision(10)));
const rounded = value => Number.isInteger(value) ? value : Number(value.toPrecision(4));
const counted = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
const percent = share => `${(100 * share).toFixed(1)} %`;
const wrapped = degrees => degrees - 360 * Math.ceil(degrees / 360 - 0.5);

/** The first place in a sorted range at which a test holds; the count if there is none. */
function firstWhere(count, holds) {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Of a run of records that each begin with a time, the number that lie before this time. */
const before = (run, stride, time) => firstWhere(run.length / stride, k => run[k * stride] >= time);
const upTo = (run, stride, time) => firstWhere(run.length / stride, k => run[k * stride] > time);
const stepAt = (scene, time) => Math.max(0, upTo(scene.times, 1, time) - 1);
const hasDates = scene => Number.isNaN(Number(scene.timeTexts[0]));

/** A scan's time as the output has it. */
const timeText = (scene, time) => scene.timeTexts[stepAt(scene, time)] ?? "";

function clockText(scene, time) {
  const text = timeText(scene, time);
  return hasDates(scene) ? text : scene.timeUnit === "frame" ? `frame ${text}` : `${text} ${scene.timeUnit}`;
}

/** The offset from UTC with which the output's dates end. */
const zoneOf = text => /(Z|[-+]\d\d:\d\d)$/.exec(text)?.[0] ?? "";

/** A time as it is typed, in the numbers of the output or in milliseconds. A date or a zone that it lacks is the shown one. */
function readTime(scene, text, shown) {
  if (!hasDates(scene)) return parseFloat(text.replace(/^frame/, ""));
  const full = (/^\d\d:/.test(text) ? shown.slice(0, 11) + text : text).replace(" ", "T");
  return /^\d{4}-.*:/.test(full) ? Date.parse(zoneOf(full) ? full : full + (zoneOf(shown) || "Z")) : NaN;
}

/** The axis of time, in the output's numbers. Dates are shown as times of day. */
function timeAxis(scene) {
  if (hasDates(scene)) {
    const label = seconds => new Date(1000 * seconds).toISOString().slice(11, -1).replace(".000", "");
        const offset = -Date.parse("1970-01-01T00:00" + (zoneOf(scene.timeTexts[0]) || "Z")) / 1000;
    return {value: time => scene.start + offset + time, label, name: "time of day"};
  }
  const [first, last] = [Number(scene.timeTexts[0]), Number(scene.timeTexts.at(-1))];
  const rate = scene.duration > 0 ? (last - first) / scene.duration : 1;
  return {value: time => first + rate * time, label: value => String(Number(value.toPrecision(15))),
    name: scene.timeUnit === "frame" ? "frame" : `time in ${scene.timeUnit}`};
}
