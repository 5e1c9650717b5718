import { render } from 'preact';
import { App } from './app';

// A file that misses its place would otherwise replace the page, and the form with it.
for (const type of ['dragover', 'drop'] as const) {
  addEventListener(type, (event) => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  });
}

render(<App />, document.body);
