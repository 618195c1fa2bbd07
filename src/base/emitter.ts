export class Emitter<Events> {
  private readonly listeners = new Map<keyof Events, Set<(event: never) => void>>();

  on<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void): () => void {
    const listeners = this.listeners.get(name) ?? new Set();
    // Wrapped, so that a function that is added twice is removed one at a time.
    const entry = (event: Events[Name]): void => listener(event);
    this.listeners.set(name, listeners.add(entry));
    return () => void listeners.delete(entry);
  }

  /** The event is made only if someone listens. A listener that throws stops neither the map nor the others. */
  emit<Name extends keyof Events>(name: Name, makeEvent: () => Events[Name]): void {
    const listeners = this.listeners.get(name);
    if (!listeners?.size) return;
    const event = makeEvent();
    for (const listener of [...listeners]) {
      try {
        if (listeners.has(listener)) listener(event as never);
      } catch (error) {
        reportError(error);
      }
    }
  }

  clear(): void {
    // Emptied one by one, so that an event on its way goes no further.
    for (const listeners of this.listeners.values()) listeners.clear();
  }
}
