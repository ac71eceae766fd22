/** Stands for `cli/address-space.ts`, as on a machine with no room for workers. */
export const fitWorkers = () => ({ workers: 0, fitsWebAssembly: true });
