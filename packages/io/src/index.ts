export { MemorySink, type ByteSink } from './sink.js';
