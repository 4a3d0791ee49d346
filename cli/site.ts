import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DEVELOPMENT_URL, folderUrl, manifestFor, type ManifestOptions } from "./manifest";
import { webFolder } from "./paths";
import { hostAdvice, hostFiles } from "./policy";

/** Gives the functions' metadata with its help links, which are absolute, leading to the manual at any address. */
export function readMetadata(): (url: string) => string {
  const parts = readFileSync(join(webFolder(), "functions.json"), "utf8").split(DEVELOPMENT_URL);
  return (url) => parts.join(url);
}

/** Copies the build to `folder`, with a manifest and help links for the address that will serve it. */
export function writeSite(folder: string, options: ManifestOptions): void {
  const manifest = manifestFor(options);
  if (existsSync(folder) && readdirSync(folder).length > 0)
    throw new Error(`${folder} is not empty. Name a new folder.`);
  cpSync(webFolder(), folder, { recursive: true });
  writeFileSync(join(folder, "functions.json"), readMetadata()(folderUrl(options.url)));
  writeFileSync(join(folder, "manifest.xml"), manifest);
  for (const [name, text] of Object.entries(hostFiles(new URL(folderUrl(options.url)).pathname)))
    writeFileSync(join(folder, name), text);
  console.log(hostAdvice());
}
