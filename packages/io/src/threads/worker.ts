// A worker thread: it says that it is ready, then answers each task in turn.
import { workerData, type MessagePort } from 'node:worker_threads';
import { decodeBlock, type BlockTask } from '../compression/bzip2.js';
import { decodeXzBlock, type XzBlockTask } from '../compression/xz/block.js';
import { TaskRunner, type Setup, type Task } from './tasks.js';

const port = workerData as MessagePort;
let runner: TaskRunner;

port.on('message', (message: Setup | Task | BlockTask | XzBlockTask) => {
  if ('spec' in message) runner = new TaskRunner(message);
  else if ('chunks' in message) port.postMessage(decodeXzBlock(message));
  else port.postMessage('block' in message ? decodeBlock(message) : runner.run(message));
});
port.postMessage('ready');
