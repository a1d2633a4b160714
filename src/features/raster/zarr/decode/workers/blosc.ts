import blosc from 'numcodecs/blosc';
import { serveChunks } from '../serve.js';

serveChunks({ blosc });
