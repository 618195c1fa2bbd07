/** The files that go with a .shp. */
export const sidecarExtensions = ['dbf', 'shx', 'prj', 'cpg'] as const;

export function isSidecar(extension: string): extension is (typeof sidecarExtensions)[number] {
  return sidecarExtensions.some((each) => each === extension);
}

/** The name without its folders. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** In lower case, without the dot. */
export function extensionOf(path: string): string {
  return /\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? '';
}

export function withoutExtension(path: string): string {
  return path.replace(/\.\w+$/, '');
}
