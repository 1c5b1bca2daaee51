// Keeps the larger grids from page to page, so that the server sends each only once.

export default ({ data, setTriggerValue }) => {
  const kept = globalThis.solarcoreGrids ??= {};
  for (const [name, checksum, grids] of data) {
    if (grids) {
      kept[name] = { ...grids, checksum };
    } else if (kept[name]?.checksum !== checksum) {
      delete kept[name];
      setTriggerValue("missed", true); // the run that brought it was cut short
    }
  }
};
