import { createServer } from 'node:http';
import sirv from 'sirv';

const SUB_PATH = '/course/tailbound';

/** Serves the production build from a sub-path. `override` may answer a request itself, and then returns true. */
export async function serveSite(override = () => false) {
  const files = sirv('dist/site');
  const server = createServer((request, response) => {
    if (!request.url.startsWith(`${SUB_PATH}/`)) return response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length);
    if (!override(request, response)) files(request, response);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { url: `http://127.0.0.1:${server.address().port}${SUB_PATH}/`, close };
}
