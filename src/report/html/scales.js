// Scales. Each has place(value), the range of its places, and ticks: values worth a label.

const number = value => value.toLocaleString("en-US", value < 100
  ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });

/** Returns how to label the ticks of an axis that reaches `high`: all as 20,000, or all as 20K. */
const labelsUpTo = high => value => value.toLocaleString("en-US",
  { notation: high < 100000 ? "standard" : "compact", maximumSignificantDigits: 6 });

/** Returns round numbers, about six, from at or below `low` to at or above `high`. */
function roundTicks(low, high, smallestStep) {
  const wanted = Math.max((high - low) / 7, smallestStep);
  const decade = 10 ** Math.floor(Math.log10(wanted));
  const step = decade * [1, 2, 5, 10].find(factor => factor * decade >= wanted);
  const first = Math.floor(low / step + 1e-9);
  const last = Math.max(first + 1, Math.ceil(high / step - 1e-9));
  return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step);
}

function decades(low, high) {
  const first = Math.floor(Math.log10(low));
  const last = Math.max(first + 1, Math.ceil(Math.log10(high)));
  return Array.from({ length: last - first + 1 }, (_, i) => 10 ** (first + i));
}

/** Sizes that a linear scale would crowd at its left go by decades; with 0 among them, by rank. */
function sizeScale(sizes) {
  const [low, high] = [sizes[0], sizes.at(-1)];
  const middle = sizes[(sizes.length - 1) >> 1];
  const crowded = sizes.length > 2 && middle - low < (high - low) / 5;
  const few = sizes.length <= 16;
  let scale = { place: size => size, ticks: few ? sizes : roundTicks(low, high, 1), note: "" };
  if (crowded && low > 0) {
    scale = { place: Math.log10, ticks: few ? sizes : decades(low, high), note: ", log scale" };
  } else if (crowded) {
    scale = { place: size => sizes.indexOf(size), ticks: sizes, note: ", not to scale" };
  }
  const [from, to] = [scale.place(low), scale.place(high)];
  const margin = (to - from) / 50;
  const ticks = scale.ticks.filter(tick => tick >= low && tick <= high);
  return { ...scale, ticks, range: [from - margin, to + margin], label: labelsUpTo(high) };
}

/** A linear scale takes in 0, unless that would squeeze all the lines into its top third. */
function valueScale(kind, values) {
  const high = values.reduce((a, b) => Math.max(a, b), 0);
  const lowest = some => some.reduce((a, b) => Math.min(a, b), high);
  let scale;
  if (kind === "log" && high > 0) {
    const ticks = decades(lowest(values.filter(value => value > 0)), high);
    const place = value => Math.log10(value || ticks[0] / 10);
    scale = { place, ticks: values.includes(0) ? [0, ...ticks] : ticks, note: ", log scale" };
  } else {
    const low = lowest(values);
    const from = low < 0 || (low > (2 * high) / 3 && low < high) ? low : 0;
    const step = kind !== "percent" && values.every(Number.isInteger) ? 1 : 1e-5;
    scale = { place: value => value, ticks: roundTicks(from, high || 1, step), note: "" };
  }
  const [from, to] = [scale.place(scale.ticks[0]), scale.place(scale.ticks.at(-1))];
  const plain = labelsUpTo(scale.ticks.at(-1));
  const label = kind === "percent" ? value => plain(100 * value) + "%" : plain;
  return { ...scale, range: [from - (to - from) / 60, to + (to - from) / 60], label };
}

/** Returns every n-th tick, so that no labels run into each other on an axis of this length. */
function ticksThatFit(scale, length) {
  const [from, to] = scale.range;
  const edge = (tick, side) =>
    (length * (scale.place(tick) - from)) / (to - from) + side * (widthOf(scale.label(tick)) / 2 + 5);
  for (let every = 1; ; every++) {
    const ticks = scale.ticks.filter((_, i) => i % every === 0);
    if (ticks.every((tick, i) => i === 0 || edge(ticks[i - 1], 1) <= edge(tick, -1))) return ticks;
  }
}
