import { answer } from "../src/workers/answer";
import type { Request } from "../src/workers/messages";

// The page hears of a worker's errors, but not of its rejected promises.
self.onmessage = ({ data }: MessageEvent<Request>) =>
  void answer(data, (reply) => self.postMessage(reply)).catch(reportError);
