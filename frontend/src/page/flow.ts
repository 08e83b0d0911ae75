/** This module starts Flow's client, and has the server draw every address. */
import { Router, type Route } from '@vaadin/router';
import { Flow } from '../../generated/flow-client/META-INF/frontend/Flow.js';
import { noticePage } from './notice-page';

const flow = new Flow();

// The server asks for the scripts of each kind of component that it shows. All of ours are in this bundle already.
(window as unknown as { Vaadin: { Flow: { loadOnDemand(): Promise<void> } } }).Vaadin.Flow.loadOnDemand = () =>
  Promise.resolve();

const [{ path, action }] = flow.serverSideRoutes;

/** Without a server, Flow frames a page of its own. We have none, but its hooks load the view once the server is back. */
const view: typeof action = async (address) => {
  const found = await action(address);
  if (!(found instanceof HTMLIFrameElement)) return found;
  const { onBeforeEnter, onBeforeLeave }: Awaited<ReturnType<typeof action>> = found;
  const notice = noticePage('Offline', 'The server does not answer. This page opens when it is back.');
  return Object.assign(notice, { onBeforeEnter, onBeforeLeave });
};

void new Router(document.getElementById('outlet')).setRoutes([{ path, action: view }] as Route[]);
