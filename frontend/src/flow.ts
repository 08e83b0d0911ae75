/** Starts Flow's client, and has the server draw every address. */
import { Router, type Route } from '@vaadin/router';
import { Flow } from '../generated/flow-client/META-INF/frontend/Flow.js';

const flow = new Flow();

// The server asks for the scripts of each kind of component that it shows. All of ours are in this bundle already.
(window as unknown as { Vaadin: { Flow: { loadOnDemand(): Promise<void> } } }).Vaadin.Flow.loadOnDemand = () =>
  Promise.resolve();

void new Router(document.getElementById('outlet')).setRoutes(flow.serverSideRoutes as Route[]);
