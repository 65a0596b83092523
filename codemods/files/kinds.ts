export const EXTENSIONS = ["js", "jsx", "mjs", "cjs", "ts", "tsx", "mts", "cts", "vue", "svelte"];

const SOURCE = new RegExp(`\\.(?:${EXTENSIONS.join("|")})$`);
const BUILT = /[.-]min\.[cm]?js$|\.generated\.\w+$|(?:^|[\\/])\.pnp\.[\w.]+$/;

export const isBuilt = (path: string): boolean => BUILT.test(path);
export const isDeclaration = (path: string): boolean => /\.d\.(?:[cm]?|\w+\.)ts$/.test(path);
export const isTypeScript = (path: string): boolean => /\.(?:[cm]?ts|tsx)$/.test(path);
export const isComponent = (path: string): boolean => /\.(?:vue|svelte)$/.test(path);

/** Whether a file's name marks it as source that people write. */
export const isSource = (path: string): boolean =>
  SOURCE.test(path) && !isDeclaration(path) && !isBuilt(path);
