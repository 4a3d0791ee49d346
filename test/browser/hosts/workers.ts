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
