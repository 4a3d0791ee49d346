import { answer } from "../src/workers/answer";
import type { Request } from "../src/workers/messages";

self.onmessage = ({ data }: MessageEvent<Request>) => void answer(data, (reply) => self.postMessage(reply));
