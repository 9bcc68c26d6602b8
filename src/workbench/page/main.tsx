import { render } from 'preact';
import { App } from './app.js';
import './styles/base.css';
import './styles/frame.css';
import './styles/activities.css';
import './styles/inspector.css';
import './styles/pictures.css';
import './styles/editor.css';

render(<App />, document.getElementById('app') ?? document.body);
