const REPORT_DESCRIPTOR = 3;

process.on('exit', () => {
  if (!process.getBuiltinModule('node:worker_threads').isMainThread) return;
  const kilobytes = String(process.resourceUsage().maxRSS);
  process.getBuiltinModule('node:fs').writeSync(REPORT_DESCRIPTOR, kilobytes);
});
