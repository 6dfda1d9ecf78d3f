import { render } from 'preact';
import { App } from './app.js';
import { keepForOffline } from './offline/keep.js';
import './styles/page.css';
import './styles/offline.css';
import './styles/receiver.css';
import './styles/picker.css';

render(<App />, document.getElementById('app')!);
keepForOffline();
