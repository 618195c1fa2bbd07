/** @jsxImportSource react */
import 'amalgamap/element';
import { StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { atlas } from './counties.js';

const METHODS = ['balanced', 'quantile', 'equal-interval', 'natural-breaks'];

function App() {
  const [method, setMethod] = useState('balanced');
  const [classes, setClasses] = useState(5);
  const [chosen, setChosen] = useState(null);
  return (
    <>
      <form>
        <label>
          Method{' '}
          <select value={method} onChange={(event) => setMethod(event.target.value)}>
            {METHODS.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
        <label>
          Classes{' '}
          <input
            type="range"
            min="3"
            max="9"
            value={classes}
            onChange={(event) => setClasses(event.target.valueAsNumber)}
          />
        </label>
        <output>{chosen ? `Counties chosen: ${chosen.features.length}` : 'Click an area.'}</output>
      </form>
      <amalga-map
        source={atlas}
        join={{ source: '../node_modules/vega-datasets/data/unemployment.tsv', on: 'id' }}
        value="rate"
        method={method}
        classes={classes}
        palette="YlGn"
        legend={{ title: 'Unemployment, about 2009', format: { style: 'percent', maximumFractionDigits: 1 } }}
        options={{ highlight: chosen && { features: chosen.features } }}
        onClick={(event) => setChosen(event.detail.area)}
      />
    </>
  );
}

createRoot(document.getElementById('root')).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
