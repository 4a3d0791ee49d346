/** Lets `count` tasks of this name reach their workers and keeps back the rest, so that a run stays half done. */
export function stallAfter(page, task, count) {
  return page.evaluate(
    ([name, left]) => {
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (request) {
        if (request.name !== name || left-- > 0) post.call(this, request);
      };
    },
    [task, count],
  );
}

/** Lets the next task of this name run and report its progress, but never passes on its answer. */
export function withholdAnswer(page, task) {
  return page.evaluate((name) => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (request) {
      if (request.name === name) {
        Worker.prototype.postMessage = post;
        const receive = this.onmessage;
        this.onmessage = (event) => event.data.kind === "progress" && receive(event);
      }
      post.call(this, request);
    };
  }, task);
}
