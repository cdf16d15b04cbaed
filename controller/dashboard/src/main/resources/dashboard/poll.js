// Asks the dashboard's process for news, and notices when it stops answering.
const EVERY_MS = 1000;
const OVERDUE_MS = 6000;
const GIVE_UP_MS = 15000;

/** Calls `answered` with each answer, and `silent` with the seconds since the last. Returns a function that stops it. */
export function poll(url, { answered, silent }, everyMs = EVERY_MS) {
  let heardMs = Date.now();
  let stopped = false;
  const tellSilence = () => silent(Math.max(1, (Date.now() - heardMs) / 1000));

  // A hung request, or a phone that has slept, gives no error. A hidden tab's timers are slowed, so it is not judged.
  const watchdog = setInterval(() => {
    if (!document.hidden && Date.now() - heardMs > OVERDUE_MS) tellSilence();
  }, EVERY_MS);

  async function ask() {
    if (stopped) return;
    const abort = new AbortController();
    const limit = setTimeout(() => abort.abort(), GIVE_UP_MS);
    const answer = await fetch(url, { signal: abort.signal })
      .then((response) => (response.ok ? response.json() : null))
      .catch(() => null);
    clearTimeout(limit);
    if (stopped) return;
    setTimeout(ask, answer && !answer.failed ? everyMs : EVERY_MS);
    if (answer) {
      // After the drawing, so that a view that fails to draw does not pass for live.
      answered(answer);
      heardMs = Date.now();
    } else {
      tellSilence();
    }
  }

  ask();
  return () => {
    stopped = true;
    clearInterval(watchdog);
  };
}
