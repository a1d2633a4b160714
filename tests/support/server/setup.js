import { startServer } from './server.js';

export default async function setup(project) {
  if (project.name.startsWith('corpus') && !process.env.CORPUS_DIR)
    throw new Error('Set CORPUS_DIR to the folder of the corpus.');
  const server = await startServer();
  project.provide('origin', server.origin);
  return () => server.close();
}
