// node start.mjs DISTRIBUTION PACKAGES NAME...: loads the named packages, and runs inside.py.
import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";

const [distribution, packages, ...compiled] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(distribution, "pyodide.mjs")));
const pyodide = await loadPyodide({ indexURL: distribution + sep });
await pyodide.loadPackage(compiled);
pyodide.mountNodeFS("/packages", packages);
try {
  process.exitCode = pyodide.runPython("import sys; sys.path.append('/packages'); import inside; inside.main()");
} catch (error) {
  console.error(error.message); // uncaught, Node would print all of Pyodide's one-line source
  process.exitCode = 1;
}
