// The shared runtime's page. The functions are associated as it loads; the pane comes later, in its own files.
import "../../functions/functions";
import { messageOf } from "../../src/errors";

const root = document.getElementById("pane") as HTMLElement;

Office.onReady()
  .then(async ({ host }) => {
    if (host !== Office.HostType.Excel)
      throw new Error("this page runs inside Excel. In a browser, open the playground");
    (await import(/* webpackChunkName: "pane" */ "./mount")).mount(root);
  })
  .catch((error: unknown) => (root.textContent = `The pane could not start: ${messageOf(error)}.`));
