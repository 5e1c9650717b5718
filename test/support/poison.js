// Preloaded into a server, it ends any solver thread that is given a bay named "poison".
const { isMainThread } = require('node:worker_threads');

if (!isMainThread) {
  const solver = require('../../dist/solver/solve-bay');
  const { solveBay } = solver;
  solver.solveBay = (bay, ...rest) =>
    bay.id === 'poison' ? process.exit(1) : solveBay(bay, ...rest);
}
