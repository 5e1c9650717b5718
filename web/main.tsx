import { render } from 'preact';

render(<h1>yardplan</h1>, document.body);
