// A student's work in JupyterLite: what is kept in the browser, and how to take it away.
import { button, html } from "../../widgets/board/browser/dom.js";
import { download } from "../../widgets/board/browser/form.js";

const ANSWERS = "my-work.json";

// A copy in the browser hides the site's chapter, and so its later corrections. Answers are kept
// in a file of their own, so only a chapter whose cells have been edited counts as changed.
export function keepOnlyEdits({ model }) {
  const typed = () => JSON.stringify([...model.cells].map((cell) => cell.sharedModel.getSource()));
  const given = typed();
  let isEdited = false;
  model.contentChanged.connect(() => {
    isEdited ||= typed() !== given;
    queueMicrotask(() => (model.dirty &&= isEdited));
  });
}

export function showMyWork(app, panel) {
  const { contents } = app.serviceManager;
  const said = html("p", { role: "status" });
  const downloadAnswers = async () => {
    const file = await contents.get(ANSWERS, { content: true, format: "text" }).catch(() => null);
    if (!file) said.textContent = "You have no answers in this browser yet.";
    else
      download(
        ANSWERS,
        typeof file.content === "string" ? file.content : JSON.stringify(file.content),
      );
  };
  const downloadChapter = () => download(panel.title.label, panel.context.model.toString());
  const dialog = html(
    "dialog",
    { class: "fm-mine", onclose: () => dialog.remove() },
    html(
      "p",
      {},
      "Your work is kept only in this browser, which may clear it. To go on elsewhere, download " +
        `your answers, and upload ${ANSWERS} to your files there before you open a chapter.`,
    ),
    said,
    button("Download my answers to every chapter", downloadAnswers),
    button("Download this chapter as it stands", downloadChapter),
    button("All my files", () => open("../tree/index.html")),
    button("Close", () => dialog.close()),
  );
  document.body.append(dialog);
  dialog.showModal();
}
