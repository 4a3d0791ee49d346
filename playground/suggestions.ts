import { IEditorService, KeyCode } from "@univerjs/preset-sheets-core";
import { ICommandService, type Univer } from "@univerjs/presets";

/** The command that takes the keys of an editor's list of suggested functions. It exists while the list is open. */
const listCommand = (editorId: string): string => `sheet.formula-embedding-editor.search_function.${editorId}`;

/**
 * Univer updates its suggestions only after a pause in typing, and until then Enter accepts one that no longer fits:
 * `=SUM(O`, a pause, then `1:O3)` and Enter would give `=SUM(ODDFPRICE(`. So typing closes the list, and the next
 * pause opens a fresh one.
 */
export function closeStaleSuggestions(univer: Univer): void {
  const injector = univer.__getInjector();
  const close = (): void => {
    const commands = injector.get(ICommandService);
    const command = listCommand(injector.get(IEditorService).getFocusId() ?? "");
    if (commands.hasCommand(command)) commands.syncExecuteCommand(command, { keyCode: KeyCode.ESC });
  };
  document.addEventListener("input", close, { capture: true });
}
