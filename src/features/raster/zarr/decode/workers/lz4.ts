import lz4 from 'numcodecs/lz4';
import { serveChunks } from '../serve.js';

serveChunks({ lz4 });
