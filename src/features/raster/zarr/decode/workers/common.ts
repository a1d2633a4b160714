import { serveChunks } from '../serve.js';

serveChunks({});
