export type InTurn = <T>(work: () => Promise<T>) => Promise<T>;

/** Runs work one piece after another, so that quick actions are neither lost nor reordered. */
export function createTurns(): InTurn {
  let queue: Promise<unknown> = Promise.resolve();
  return (work) => {
    const done = queue.then(work);
    queue = done.catch(() => undefined);
    // A promise of its own, which nothing has caught yet, so that a refusal reaches the notices.
    return done.then((outcome) => outcome);
  };
}
