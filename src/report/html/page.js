// What every page shares. Text from the data enters the page only as text nodes, never as markup.

/** Makes an element with properties, and with children that are elements or text. */
function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Calls draw(figure, data) for each figure of a kind, once all the scripts have run. */
function eachFigure(kind, draw) {
  addEventListener("DOMContentLoaded", () => {
    for (const figure of document.querySelectorAll("figure." + kind)) {
      draw(figure, JSON.parse(figure.querySelector("script").textContent));
    }
  });
}

/** Makes a button for each of {png, csv}: functions that give the file's content as a Blob. */
function downloads(title, files) {
  const name = title.toLowerCase().match(/[\p{L}\p{N}]+/gu)?.join("-").slice(0, 80) ?? "buflab";
  const buttons = Object.entries(files).map(([ending, content]) =>
    element("button", {
      textContent: ending.toUpperCase(),
      title: `Save as ${name}.${ending}`,
      async onclick() {
        const href = URL.createObjectURL(await content());
        element("a", { href, download: `${name}.${ending}` }).click();
        setTimeout(() => URL.revokeObjectURL(href), 60000);
      },
    }));
  return element("span", { className: "downloads" }, ...buttons);
}

const csvFile = text => () => new Blob([text], { type: "text/csv;charset=utf-8" });

eachFigure("table", (figure, { title, csv }) =>
  figure.querySelector("figcaption").append(downloads(title, { csv: csvFile(csv) })));
