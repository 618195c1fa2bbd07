/** Under Trusted Types, a script's address must come from a policy. Ours is named `amalgamap`. */

interface Policy {
  createScriptURL(url: string): string;
}

const { trustedTypes } = globalThis as {
  trustedTypes?: { createPolicy(name: string, rules: Policy): Policy };
};
let policy: Policy | null | undefined;

/** Only for the library's own code, or an address on the page's origin. Where no policy can be made, it stays text. */
export function trustedUrl(url: string): string {
  if (policy === undefined) {
    try {
      policy = trustedTypes?.createPolicy('amalgamap', { createScriptURL: (given) => given }) ?? null;
    } catch {
      policy = null;
    }
  }
  return policy?.createScriptURL(url) ?? url;
}
