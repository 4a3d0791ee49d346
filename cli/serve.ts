import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import { createServer as createSecureServer, type ServerOptions } from "node:https";
import type { AddressInfo } from "node:net";
import sirv from "sirv";
import { messageOf } from "../src/errors";
import { DEVELOPMENT_URL } from "./manifest";
import { MANIFEST_FILE, WEB_FOLDER } from "./paths";

export interface ServeOptions {
  readonly port: number;
  readonly host: string;
  readonly https?: boolean;
  readonly cert?: string;
  readonly key?: string;
}

async function certificateFor({ https, cert, key }: ServeOptions): Promise<ServerOptions | null> {
  if (cert && key) return { cert: readFileSync(cert), key: readFileSync(key) };
  if (cert ?? key) throw new Error("--cert and --key go together.");
  if (!https) return null;
  const certificates = await import("office-addin-dev-certs").catch(() => {
    throw new Error('--https needs a certificate. Run "npm install office-addin-dev-certs", or give --cert and --key.');
  });
  return certificates.getHttpsServerOptions();
}

/** Serves the files of the build, listed once at the start, and nothing else. */
function buildFiles(): RequestListener {
  if (!existsSync(WEB_FOLDER)) throw new Error('There is no build to serve. Run "npm run build" first.');
  const files = sirv(WEB_FOLDER, {
    etag: true,
    setHeaders(response, path) {
      response.setHeader("Cache-Control", "no-cache");
      response.setHeader("X-Content-Type-Options", "nosniff");
      // Excel on the web fetches the functions' metadata from its own origin.
      if (path.endsWith("functions.json")) response.setHeader("Access-Control-Allow-Origin", "*");
    },
  });
  return (request, response) => {
    if (request.method === "GET" || request.method === "HEAD") files(request, response);
    else response.writeHead(405, { Allow: "GET, HEAD" }).end();
  };
}

export async function serve(options: ServeOptions): Promise<void> {
  const listener = buildFiles();
  const certificate = await certificateFor(options);
  const server = certificate ? createSecureServer(certificate, listener) : createServer(listener);
  await once(server.listen(options.port, options.host), "listening").catch((error: unknown) => {
    throw new Error(`Port ${options.port} could not be opened (${messageOf(error)}). Choose another with --port.`);
  });
  const host =
    options.host === "127.0.0.1" ? "localhost" : options.host.includes(":") ? `[${options.host}]` : options.host;
  const url = `${certificate ? "https" : "http"}://${host}:${(server.address() as AddressInfo).port}/`;
  console.log(`The playground is at ${url}`);
  if (certificate) console.log(sideloadingSteps(url));
}

function sideloadingSteps(url: string): string {
  const manifest =
    url === DEVELOPMENT_URL ? MANIFEST_FILE : `the file that "sdx manifest --url ${url} --out manifest.xml" writes`;
  return `
To load the add-in into Excel, leave this running and sideload ${manifest}

  Web      Home > Add-ins > More Add-ins > My Add-ins > Upload My Add-in, and pick the manifest.
  Windows  Put the manifest in a shared folder. Add the folder's network path under File > Options > Trust Center >
           Trust Center Settings > Trusted Add-in Catalogs, tick Show in Menu and restart Excel.
           Then Home > Add-ins > Advanced > Shared Folder.
  Mac      Copy the manifest to ~/Library/Containers/com.microsoft.Excel/Data/Documents/wef and restart Excel.
           Then Home > Add-ins.`;
}
