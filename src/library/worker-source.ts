/** The build replaces this with workers/library.ts as one script. Unbuilt, the library has no workers. */
export const WORKER_SOURCE: string = "";
