// The whole of a process that loads an engine, reads one file and prints how many rows it has.
const [module, path] = process.argv.slice(2);
const engine = await import(`./engines/${module}.js`);
console.log(String(await engine.rowCount(await engine.read(path))));
