// Every page works without this. It keeps a chosen file in its form, and shows the workers' progress.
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

function showOffline() {
  const message = document.createElement("p");
  message.className = "message problem";
  message.textContent = "The service did not answer, or the file has changed since it was chosen. Try again.";
  document.getElementById("messages").replaceChildren(message);
}

for (const form of document.querySelectorAll("form[data-in-place]")) {
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (form.ariaBusy === "true") return;
    form.ariaBusy = "true";
    const request = { method: "POST", body: new FormData(form, event.submitter), headers: { Accept: "text/html" } };
    await fetch(location.href, request).then((response) => showParts(response, ["messages", "result"]), showOffline);
    form.ariaBusy = "false";
    // In a long form, the button may be far below what went wrong.
    if (document.querySelector("#messages .problem")) scrollTo(0, 0);
  });
}

(async () => {
  while (document.getElementById("result")?.dataset.busy === "true") {
    await new Promise((resume) => setTimeout(resume, 700));
    await fetch(location.href).then((response) => showParts(response, ["result"]), showOffline);
  }
})();
