// A worker thread: it says that it is ready, then answers each task in turn.
import { workerData, type MessagePort } from 'node:worker_threads';
import { TaskRunner, type Setup, type Task } from './tasks.js';

const port = workerData as MessagePort;
let runner: TaskRunner;

port.on('message', (message: Setup | Task) => {
  if ('spec' in message) runner = new TaskRunner(message);
  else port.postMessage(runner.run(message));
});
port.postMessage('ready');
