// Plots. uPlot draws the axes and lines and follows the pointer; markers and labels are drawn here.

const LABEL_HEIGHT = 17;
const LEADER = 22;
const ROOM_FOR_LABELS = 500;

const valueText = (plot, y) => (plot.yScale === "percent" ? (100 * y).toFixed(2) + "%" : number(y));

/**
 * Returns 1 if no result is above the line, -1 if none is below, and else 0. OPT does not bound
 * writes, nor anything where pins overlap, so it is called a bound only where it proved to be one.
 */
function sideBounded(line, lines) {
  if (line.role !== "bound") return 0;
  const signs = new Set(lines.filter(other => other.role === "result").flatMap(other =>
    other.ys.map((y, i) => (y === null || line.ys[i] === null ? 0 : Math.sign(line.ys[i] - y)))));
  return signs.has(1) - signs.has(-1);
}

/** Moves heights, in rising order, as little as is needed to keep labels apart and in bounds. */
function spreadOut(heights, top, bottom) {
  const gap = Math.min(LABEL_HEIGHT, (bottom - top) / heights.length);
  const runs = [];
  for (const height of heights) {
    let run = { count: 1, start: height };
    while (runs.length > 0 && runs.at(-1).start + runs.at(-1).count * gap > run.start) {
      const above = runs.pop();
      const count = above.count + run.count;
      const pull = above.start * above.count + (run.start - above.count * gap) * run.count;
      run = { count, start: pull / count };
    }
    runs.push(run);
  }
  return runs
    .flatMap(run => Array.from({ length: run.count }, (_, i) => run.start + i * gap))
    .map((y, i) => Math.min(Math.max(y, top + i * gap), bottom - (heights.length - 1 - i) * gap));
}

/** Names each line at its right end, beside a sample of it, so the labels are a legend too. */
function drawLabels(pen, lines, pointsOf, area, room) {
  const ends = lines.map(line => ({ line, at: pointsOf(line).at(-1) }));
  ends.sort((a, b) => a.at[1] - b.at[1] || b.line.side - a.line.side);
  spreadOut(ends.map(end => end.at[1]), area.top, area.bottom).forEach((y, i) => {
    const { line, at } = ends[i];
    const x = area.right + LEADER;
    stroke(pen, [[area.right, at[1]], [x - 3, y]], "#b4bac2", 0.7);
    drawSample(pen, line.look, x, y);
    write(pen, shortened(line.label, room), x + SAMPLE + 5, y);
  });
}

/** Where points are many, each line marks a different few of them. */
function drawMarkers(pen, lines, pointsOf, width) {
  lines.forEach((line, n) => {
    const points = pointsOf(line);
    const every = Math.ceil(points.length / (width / 28));
    const look = points.length === 1 && line.look.marker === "none"
      ? { ...line.look, marker: "circle" } : line.look;
    points.forEach(([x, y], i) => (i + n) % every === 0 && drawMarker(pen, look, x, y));
  });
}

function shadeBeyondBound(pen, lines, pointsOf, area) {
  for (const line of lines.filter(line => line.side !== 0)) {
    const points = pointsOf(line);
    const edge = line.side > 0 ? area.top : area.bottom;
    trace(pen, [[points[0][0], edge], ...points, [points.at(-1)[0], edge]]);
    pen.fillStyle = "#1c212812";
    pen.fill();
  }
}

/** Draws lines into a box, and returns the uPlot. onCursor(index, onLeft) follows the pointer. */
function drawLines(box, width, plot, lines, onCursor = () => {}) {
  const x = sizeScale(plot.xs);
  const y = valueScale(plot.yScale, lines.flatMap(line => line.ys).filter(y => y !== null));
  const labelled = width >= ROOM_FOR_LABELS;
  const room = Math.min(width / 4, Math.max(0, ...lines.map(line => widthOf(line.label))));
  const right = labelled ? LEADER + SAMPLE + 8 + room : 20;
  const tickRoom = 12 + Math.max(...y.ticks.map(tick => widthOf(y.label(tick))));
  const axis = (label, scale, ticks, size) => ({
    label: label + scale.note, size, labelSize: 22, gap: 4, font: FONT, labelFont: FONT, stroke: INK,
    grid: { stroke: GRID, width: 1 }, ticks: { show: false },
    splits: () => ticks.map(scale.place), values: () => ticks.map(scale.label),
  });
  const layer = draw => chart => {
    const { left, top, width, height } = Object.fromEntries(
      Object.entries(chart.bbox).map(([side, pixels]) => [side, pixels / devicePixelRatio]));
    const pointsOf = line => line.ys.flatMap((value, i) => (value === null ? [] : [[
      left + chart.valToPos(x.place(plot.xs[i]), "x"), top + chart.valToPos(y.place(value), "y"),
    ]]));
    chart.ctx.save();
    draw(inCssPixels(chart.ctx), pointsOf, { top, width, right: left + width, bottom: top + height });
    chart.ctx.restore();
  };
  return new uPlot({
    width,
    height: Math.round(Math.min(500, Math.max(300, width * 0.58, 140 + 24 * lines.length))),
    padding: [10, Math.ceil(right), 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
    scales: { x: { time: false, range: x.range }, y: { range: y.range } },
    axes: [
      axis(plot.xLabel, x, ticksThatFit(x, width - right - tickRoom - 22), 24),
      axis(plot.yLabel, y, y.ticks, Math.ceil(tickRoom)),
    ],
    series: [{}, ...lines.map(({ look }) => ({
      stroke: look.colour, width: look.width, dash: look.dash.map(n => n * devicePixelRatio),
      spanGaps: true, pxAlign: false, points: { show: false },
    }))],
    hooks: {
      drawAxes: [layer((pen, pointsOf, area) => shadeBeyondBound(pen, lines, pointsOf, area))],
      draw: [layer((pen, pointsOf, area) => {
        drawMarkers(pen, lines, pointsOf, area.width);
        if (labelled) drawLabels(pen, lines, pointsOf, area, room);
      })],
      setCursor: [({ cursor, over }) => onCursor(cursor.idx, cursor.left < over.clientWidth / 2)],
    },
  }, [
    plot.xs.map(x.place),
    ...lines.map(line => line.ys.map(value => (value === null ? null : y.place(value)))),
  ], box);
}

/** With one size there is no curve, so each line is a bar. Returns the canvas. */
function drawBars(width, plot) {
  const bars = [...plot.lines].sort((a, b) => b.ys[0] - a.ys[0]);
  const row = 26;
  const pen = newCanvas(width, row * (bars.length + 1) + 6);
  const room = Math.min(width / 3, Math.max(0, ...bars.map(bar => widthOf(bar.label))));
  const left = room + 10;
  const high = plot.yScale === "percent" ? 1 : bars[0]?.ys[0] || 1;
  const length = width - left - widthOf(valueText(plot, high)) - 12;
  bars.forEach((bar, i) => {
    const y = row * (i + 0.5);
    const end = left + (length * bar.ys[0]) / high;
    write(pen, shortened(bar.label, room), room + 2, y, "right");
    pen.fillStyle = bar.look.colour;
    pen.fillRect(left, y - 8, end - left, 16);
    write(pen, valueText(plot, bar.ys[0]), end + 6, y);
  });
  stroke(pen, [[left, 0], [left, row * bars.length]], INK);
  const note = bars.length ? `${plot.yLabel}; ${plot.xLabel}: ${number(plot.xs[0])}` : "no results";
  write(pen, shortened(note, width - left), left, row * (bars.length + 0.6));
  return pen.canvas;
}

function showReadout(readout, plot, lines, index, onLeft) {
  readout.hidden = index === null || index === undefined;
  if (readout.hidden) return;
  const here = lines.filter(line => line.ys[index] !== null);
  Object.assign(readout.style, onLeft ? { left: "", right: "0" } : { left: "70px", right: "" });
  readout.replaceChildren(
    element("div", {}, plot.xLabel, element("b", {}, number(plot.xs[index]))),
    ...here.sort((a, b) => b.ys[index] - a.ys[index]).map(line => element("div", {},
      sampleOf(line.look), line.name, element("b", {}, valueText(plot, line.ys[index])))));
}

function mountLines(figure, plot, csv) {
  const hidden = new Set();
  const shown = () => plot.lines.filter(line => !hidden.has(line));
  const readout = element("div", { className: "readout", hidden: true });
  let chart, redraw, singledOut;
  const faded = line => ({ ...line, look: { ...line.look, colour: line.look.colour + "30" } });
  const drawn = () => shown().map(line =>
    (singledOut && line !== singledOut && !hidden.has(singledOut) ? faded(line) : line));
  const singleOut = line => () => {
    singledOut = line;
    redraw();
  };
  const png = async () => {
    const copy = drawLines(element("div"), PICTURE_WIDTH, plot, shown());
    await new Promise(done => setTimeout(done));
    return pictureOf(plot.title, copy.ctx.canvas).finally(() => copy.destroy());
  };
  mount(figure, plot.title, { png, csv }, (box, width) => {
    figure.classList.toggle("labelled", width >= ROOM_FOR_LABELS);
    redraw = () => {
      chart?.destroy();
      chart = drawLines(box, width, plot, drawn(), (index, onLeft) =>
        showReadout(readout, plot, shown(), index, onLeft));
    };
    redraw();
  });
  const switches = plot.lines.map(line => element("button", {
    title: "Hide or show this line",
    ariaPressed: "true",
    onmouseenter: singleOut(line),
    onmouseleave: singleOut(null),
    onclick() {
      if (!hidden.delete(line)) hidden.add(line);
      this.ariaPressed = String(!hidden.has(line));
      redraw();
    },
  }, sampleOf(line.look), line.label));
  figure.append(element("div", { className: "legend" }, ...switches), readout);
}

eachFigure("plot", (figure, { plot, csv }) => {
  for (const line of plot.lines) {
    line.side = sideBounded(line, plot.lines);
    line.label = line.side === 0 ? line.name : line.name + " (bound)";
  }
  if (plot.xs.length > 1) {
    mountLines(figure, plot, csvFile(csv));
  } else {
    const png = () => pictureOf(plot.title, drawBars(PICTURE_WIDTH, plot));
    mount(figure, plot.title, { png, csv: csvFile(csv) }, (box, width) =>
      box.replaceChildren(drawBars(width, plot)));
  }
  if (plot.note) figure.append(element("p", {}, plot.note));
});
