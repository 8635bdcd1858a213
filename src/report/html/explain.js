// Steps through an explanation. Position n shows the pool after n steps, so 0 is the empty pool.

const FRAMES_ON_A_FACE = 12;

const div = (className, ...children) => element("div", { className }, ...children);
const span = (className, ...children) => element("span", { className }, ...children);
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const panel = (title, ...children) => div("panel", element("h3", {}, title), ...children);

function story(row) {
  const page = row.step?.page;
  const into = `${page} is loaded into frame ${row.frame}`;
  switch (row.outcome) {
    case "HIT": return `${page} is already in frame ${row.frame}.`;
    case "LOAD": return row.victim
      ? `${row.victim} is ${row.wrote ? "written and " : ""}evicted, and ${into}.` : `${into}.`;
    case "REFUSED": return `There is no frame for ${page}, and nothing changes.`;
    case "UNPIN": return `${page} is unpinned${row.step.op === "UNPIN" ? "" : " dirty"}.`;
    case "FREE": return row.frame < 0
      ? `${page} is freed. It was in no frame.` : `${page} is freed, and frame ${row.frame} is empty.`;
    default: return "The pool is empty. Step with the buttons or the arrow keys.";
  }
}

function framesOf(row) {
  return div("frames", ...row.frames.map((slot, index) => {
    const touched = index === row.frame;
    const tags = [];
    if (slot.pins > 0) tags.push(span("tag pins", counted(slot.pins, "pin")));
    if (slot.dirty) tags.push(span("tag dirty", "dirty"));
    if (row.hand >= 0 && row.frames.length > FRAMES_ON_A_FACE) {
      tags.push(span("tag", `bit ${+slot.bit}`), index === row.hand ? span("tag pins", "hand") : "");
    }
    return div(`frame ${slot.page ? "" : "empty"} ${touched ? "touched " + row.outcome : ""}`,
      div("index", `frame ${index}`),
      div("held", touched && row.victim ? element("del", {}, row.victim) : "", span("page", slot.page ?? "")),
      div("tags", ...tags));
  }));
}

function queuesOf(row) {
  const pinned = new Set(row.frames.filter(slot => slot.pins > 0).map(slot => slot.page));
  return row.queues.map(queue => div(queue.ghost ? "queue ghost" : "queue",
    div("name", queue.name,
      element("small", {}, queue.ghost ? "not in the pool" : ""), element("small", {}, queue.setting)),
    div("entries", ...queue.entries.map(({ page, mark }) =>
      div(page === row.step?.page ? "entry touched " + row.outcome : "entry",
        span("page", page), element("small", {}, mark), pinned.has(page) ? span("tag pins", "pinned") : "")))));
}

/** Makes Clock's face, and returns it with a function that shows a row on it. */
function clockFace(size) {
  const hand = div("hand");
  const hours = Array.from({ length: size }, (_, frame) => {
    const hour = div("");
    const angle = (2 * Math.PI * frame) / size;
    hour.style.left = 50 + 38 * Math.sin(angle) + "%";
    hour.style.top = 50 - 38 * Math.cos(angle) + "%";
    return hour;
  });
  let turned = 0;
  function show(row, before, forward) {
    hours.forEach((hour, frame) => {
      const slot = row.frames[frame];
      const cleared = before?.frames[frame].bit && !slot.bit && slot.page;
      hour.className = `hour ${slot.page ? "" : "empty"} ${frame === row.frame ? "touched " + row.outcome : ""}`;
      hour.replaceChildren(
        span("page", slot.page ?? ""),
        slot.page ? span(slot.bit ? "bit set" : "bit", cleared ? "1→0" : +slot.bit) : "",
        slot.pins > 0 ? span("tag pins", "pinned") : "");
    });
    // The hand turns clockwise as the steps go on, and back again as they are taken back.
    const ahead = (((row.hand - turned) % size) + size) % size;
    turned += forward || ahead === 0 ? ahead : ahead - size;
    hand.style.rotate = turned / size + "turn";
  }
  return { face: div(size > 8 ? "face large" : "face", hand, ...hours), show };
}

eachFigure("stepper", (figure, { explanation: { frames, rows, check }, steps }) => {
  const clock = rows[0]?.hand >= 0 && frames <= FRAMES_ON_A_FACE ? clockFace(frames) : null;
  const start = {
    frames: Array(frames).fill({ bit: false }),
    hand: rows[0]?.hand >= 0 ? 0 : -1,
    queues: rows[0]?.queues.map(queue => ({ ...queue, entries: [] })) ?? [],
  };
  const partsAt = check?.partsAt ?? -1;
  const [said, pools, state, tally] = [div("said"), div("pools"), div("state"), span("tally")];
  said.ariaLive = "polite";
  let position = 0;

  const moves = [
    ["Home", "Start", () => 0],
    ["ArrowLeft", "← Back", () => position - 1],
    ["ArrowRight", "Forward →", () => position + 1],
    ["End", "End", () => rows.length],
  ].map(([key, label, target]) =>
    ({ key, target, button: element("button", { onclick: () => show(target()) }, label) }));
  const tape = steps.map((step, at) => element("button",
    { title: `Step ${at + 1}`, onclick: () => show(at + 1) }, step, element("small")));

  function show(wanted) {
    const next = Math.max(0, Math.min(rows.length, wanted));
    const row = rows[next - 1] ?? start;
    const own = check?.rows.length ? (next === 0 ? start : check.rows[next - 1]) : null;
    clock?.show(row, rows[next - 2], next > position);
    position = next;
    // An outcome shows only once its step is taken, so that a lecturer can ask for it first.
    tape.forEach((button, at) => {
      const taken = at < position;
      button.className = (taken ? rows[at].outcome : "ahead") + (at === partsAt ? " parts" : "");
      button.ariaCurrent = at === position - 1 ? "step" : null;
      button.lastChild.textContent = taken ? rows[at].outcome.toLowerCase() : "";
    });
    moves.forEach(({ button }, n) => (button.disabled = position === (n < 2 ? 0 : rows.length)));
    const count = outcome => rows.slice(0, position).filter(row => row.outcome === outcome).length;
    tally.textContent = `Step ${position} of ${rows.length}: `
      + `${counted(count("HIT"), "hit")}, ${counted(count("LOAD"), "load")}`;
    said.replaceChildren(
      div("story", story(row)),
      div("why", row.why ? `${row.outcome === "HIT" ? "" : "Why: "}${row.why}.` : ""),
      position > 0 && partsAt === position - 1 ? div("parts", check.verdict.split("\n")[0]) : "");
    pools.replaceChildren(
      panel(own ? "The rule" : "Frames", framesOf(row)), own ? panel("Your class", framesOf(own)) : "");
    if (row.queues.length > 0) {
      state.replaceChildren(panel("Queues, front first", ...queuesOf(row)));
    }
  }

  addEventListener("keydown", event => {
    const move = moves.find(({ key }) => key === event.key);
    if (move && !event.altKey && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      show(move.target());
    }
  });
  if (clock) state.append(panel("Clock's face: pages and their bits", clock.face));
  figure.append(
    div("controls", ...moves.map(move => move.button), tally),
    div("tape", ...tape), said, div("stage", pools, state));
  show(0);
});
