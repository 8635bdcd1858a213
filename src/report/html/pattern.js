// The access pattern: time to the right, pages upward, and a dot for each sampled request.

function drawPattern(width, { requests, pages, labels, times, rows }) {
  const height = Math.round(Math.min(460, Math.max(260, width * 0.66), 90 + 30 * pages));
  const pen = newCanvas(width, height);
  const room = Math.min(width / 4, Math.max(...labels.map(label => widthOf(label.page))));
  const [left, right, top, bottom] = [room + 32, width - 20, 8, height - 46];
  const x = time => left + ((right - left) * (time + 0.5)) / requests;
  const y = row => bottom - ((bottom - top) * (row + 0.5)) / pages;

  // Few dots are large and solid. Many are small and faint, so that a crowd of them is darker.
  const size = Math.min(7, Math.max(1.2, Math.sqrt(((right - left) * (bottom - top)) / times.length) / 3));
  Object.assign(pen, { fillStyle: "#08457e", globalAlpha: times.length > 5000 ? 0.55 : 0.9 });
  times.forEach((time, i) => pen.fillRect(x(time) - size / 2, y(rows[i]) - size / 2, size, size));
  pen.globalAlpha = 1;

  stroke(pen, [[left, top], [left, bottom], [right, bottom]], "#9aa1ab");
  for (const { row, page } of labels) {
    stroke(pen, [[left - 4, y(row)], [left, y(row)]], "#9aa1ab");
    write(pen, shortened(page, room), left - 7, y(row), "right");
  }
  const ticks = roundTicks(0, requests, 1).filter(tick => tick > 0 && tick <= requests);
  const scale = { place: tick => tick, range: [0, requests], ticks, label: labelsUpTo(requests) };
  for (const tick of ticksThatFit(scale, right - left)) {
    stroke(pen, [[x(tick - 1), bottom], [x(tick - 1), bottom + 4]], "#9aa1ab");
    write(pen, scale.label(tick), x(tick - 1), bottom + 14, "center");
  }
  write(pen, "request", (left + right) / 2, bottom + 35, "center");
  pen.rotate(-Math.PI / 2);
  write(pen, "page", -(top + bottom) / 2, 9, "center");
  return pen.canvas;
}

eachFigure("pattern", (figure, pattern) => {
  const png = () => pictureOf(pattern.title, drawPattern(PICTURE_WIDTH, pattern));
  mount(figure, pattern.title, { png }, (box, width) =>
    box.replaceChildren(drawPattern(width, pattern)));
  figure.append(element("p", {}, pattern.note));
});
