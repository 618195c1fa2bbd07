import url from 'virtual:gazetteer';
import { type Town, unpackTowns } from './gazetteer.js';

export async function loadGazetteer(): Promise<Town[]> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`The server answered ${response.status} for the gazetteer's file.`);
  return unpackTowns(new Uint8Array(await response.arrayBuffer()));
}
