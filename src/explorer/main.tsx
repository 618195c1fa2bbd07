import '@fontsource-variable/inter/wght.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';
import './styles/advice.css';
import './styles/stage.css';
import './styles/legend.css';
import './styles/strip.css';
import './styles/charts.css';
import { render } from 'preact';
import { App } from './app.js';
import { start } from './start.js';

render(<App />, document.body);
void start();
