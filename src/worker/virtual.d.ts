/** Made by tools/build-worker.ts. */
declare module 'virtual:worker' {
  /** The worker without its lazy modules. */
  export const script: string;
  /** A hash that tells this build's worker from any other. */
  export const build: string;
  export const lazyTexts: Record<string, () => Promise<{ default: string }>>;
}
