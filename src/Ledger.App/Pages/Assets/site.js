// Every page works without this. It keeps a chosen file in its form, shows the workers' progress, and sorts and filters tables.
"use strict";

async function showParts(response, ids) {
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (!page.getElementById("messages")) {
    // A sign-in page or a bare error: the user must see all of it.
    document.body.replaceWith(page.body);
    return;
  }
  for (const id of ids) {
    const [shown, fresh] = [document.getElementById(id), page.getElementById(id)];
    shown.replaceChildren(...(fresh?.childNodes ?? []));
    shown.dataset.busy = fresh?.dataset.busy ?? "false";
  }
}

function showProblem(text) {
  const message = document.createElement("p");
  message.className = "message problem";
  message.textContent = text;
  document.getElementById("messages").replaceChildren(message);
}

const showOffline = () => showProblem("The service did not answer. Try again.");

// A browser refuses to send a file that was saved again after it was chosen, so that file must be chosen anew.
async function forgetChangedFiles(form) {
  let hasChanged = false;
  for (const input of form.querySelectorAll("input[type=file]")) {
    const reads = await Promise.allSettled([...input.files].map((file) => file.slice(0, 1).arrayBuffer()));
    if (reads.some((read) => read.status === "rejected")) [input.value, hasChanged] = ["", true];
  }
  return hasChanged;
}

// Amounts are compared as the digits that are shown. Nothing is calculated here.
function sortKey(cell) {
  const text = cell.textContent.trim();
  return cell.classList.contains("number") ? (text === "" ? -Infinity : Number(text.replaceAll(",", ""))) : text;
}

function sortBy(table, heading) {
  const isAscending = heading.ariaSort !== "ascending";
  for (const other of table.tHead.rows[0].cells) other.ariaSort = null;
  heading.ariaSort = isAscending ? "ascending" : "descending";
  const keyed = [...table.tBodies[0].rows].map((row) => [sortKey(row.cells[heading.cellIndex]), row]);
  const compare = (one, other) =>
    typeof one === "number" ? one - other || 0 : one.localeCompare(other, "en", { numeric: true });
  keyed.sort(([one], [other]) => (isAscending ? 1 : -1) * compare(one, other));
  table.tBodies[0].append(...keyed.map(([, row]) => row));
}

function addFilter(table) {
  const input = Object.assign(document.createElement("input"), { type: "search", className: "filter" });
  input.placeholder = "Filter the rows";
  input.ariaLabel = "Filter the rows";
  input.addEventListener("input", () => {
    const words = input.value.toLowerCase().split(" ");
    for (const row of table.tBodies[0].rows)
      row.hidden = !words.every((word) => row.textContent.toLowerCase().includes(word));
    // The total is that of all rows.
    if (table.tFoot) table.tFoot.hidden = input.value.trim() !== "";
  });
  table.parentElement.before(input);
}

for (const table of document.querySelectorAll("table[data-sorts=true]")) {
  for (const heading of table.tHead.querySelectorAll("th")) {
    const button = Object.assign(document.createElement("button"), { type: "button" });
    button.append(...heading.childNodes);
    button.addEventListener("click", () => sortBy(table, heading));
    heading.append(button);
  }
  if (table.tBodies[0].rows.length > 12) addFilter(table);
}

for (const form of document.querySelectorAll("form[data-in-place]")) {
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (form.ariaBusy === "true") return;
    form.ariaBusy = "true";
    const request = { method: "POST", body: new FormData(form, event.submitter), headers: { Accept: "text/html" } };
    if (await forgetChangedFiles(form)) showProblem("A file has changed since it was chosen. Choose it again.");
    else await fetch(location.href, request).then((response) => showParts(response, ["messages", "result"]), showOffline);
    form.ariaBusy = "false";
    // In a long form, the button may be far below what went wrong.
    if (document.querySelector("#messages .problem")) scrollTo(0, 0);
  });
}

(async () => {
  while (document.getElementById("result")?.dataset.busy === "true") {
    await new Promise((resume) => setTimeout(resume, 700));
    await fetch(location.href).then((response) => showParts(response, ["messages", "result"]), showOffline);
  }
})();
