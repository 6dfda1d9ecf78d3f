import { render } from 'preact';
import { App } from './app.js';
import { keepForOffline } from './offline/keep.js';
import './styles/page.css';
import './styles/offline.css';

render(<App />, document.getElementById('app')!);
keepForOffline();
