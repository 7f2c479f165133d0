import assert from "node:assert/strict";
import { execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:https";
import { connect } from "node:net";
import { join } from "node:path";
import { test, type TestContext } from "node:test";
import { promisify } from "node:util";
import { zipSync } from "fflate";
import { create } from "tar";
import { proxyFor } from "../../../src/sources/fetch/proxy.js";
import { BIN, scratch } from "../../support/cli.js";
import { needsProgram } from "../../support/driver.js";
import { ENV, fetchInto, release, serve, snapshot, structPage } from "./support.js";

const [A, B] = [structPage("VkA"), structPage("VkB", "VkA inner;")];

test("fetches the pages that are named, through redirects, and no others", async (t) => {
  const asked = [];
  const { url } = await serve(t, (request, response) => {
    asked.push(request.url);
    if (request.url === "/VkA.html") response.writeHead(302, { location: "/moved" }).end();
    else response.end(request.url === "/moved" ? A : B);
  });
  const project = scratch();
  await fetchInto(project, { source: [`${url}/VkB/index.html`, `${url}/VkA.html`] });
  assert.deepEqual(release(project), { "VkA.html": A, "VkB-index.html": B });
  assert.deepEqual(asked.sort(), ["/VkA.html", "/VkB/index.html", "/moved"]);
});

test("unpacks one folder of an archive, from a URL or a path", async (t) => {
  const cwd = scratch({ "site/pages/VkA.html": A, "site/VkB.html": B });
  create({ sync: true, gzip: true, cwd, file: join(cwd, "site.tgz") }, ["site"]);
  const zip = zipSync({ "site/pages/VkA.html": Buffer.from(A) });
  const { url } = await serve(t, (_, response) => response.end(zip));
  for (const source of [join(cwd, "site.tgz"), `${url}/download`]) {
    const project = scratch();
    await fetchInto(project, { source, folder: "site/pages" });
    assert.deepEqual(release(project), { "VkA.html": A });
  }
});

test("refuses an archive whose entry leads out of its folder", async () => {
  const project = scratch({ "a.zip": zipSync({ "VkA.html": Buffer.from(A), "../sample/VkB.html": Buffer.from(B) }) });
  await assert.rejects(fetchInto(project, { source: join(project, "a.zip") }), /outside/);
  assert.deepEqual(Object.keys(snapshot(project)), ["a.zip"]);
});

test("tries again after a server error or a cut connection", async (t) => {
  let attempts = 0;
  const { url } = await serve(t, (_, response) => {
    if (++attempts === 1) response.writeHead(503).end();
    else if (attempts > 2) response.end(A);
    else response.writeHead(200, { "content-length": A.length }).write("<!DOC", () => response.destroy());
  });
  const project = scratch();
  await fetchInto(project, { source: `${url}/VkA.html`, retries: 2 });
  assert.deepEqual(release(project), { "VkA.html": A });
});

test("stops after the retries, at once where they cannot help, and keeps the old release", async (t) => {
  const asked = [];
  const { url } = await serve(t, (request, response) => {
    asked.push(request.url);
    if (request.url === "/ok") response.end(A);
    else if (request.url === "/login") response.end("<html><title>Sign in</title></html>");
    else if (request.url === "/loop") response.writeHead(302, { location: "/loop" }).end();
    else if (request.url === "/stall") response.write("<");
    else response.writeHead(Number(request.url.slice(1))).end();
  });
  const project = scratch();
  await fetchInto(project, { source: `${url}/ok` });
  const before = snapshot(project);
  const failures = [
    ["/500", /answered 500 \(2 attempts\)/, 2],
    ["/404", /answered 404/, 1],
    ["/loop", /redirects more than/, 11],
    ["/login", /127\.0\.0\.1:\d+\/login/, 1],
  ] as const;
  for (const [path, message, requests] of failures) {
    await assert.rejects(fetchInto(project, { source: url + path, retries: 1 }), message);
    assert.equal(asked.filter((each) => each === path).length, requests);
  }
  await assert.rejects(fetchInto(project, { source: `${url}/stall`, timeout: 0.2 }), /timed out after 0\.2 s/);
  assert.deepEqual(snapshot(project), before);
});

test("refuses a page that changed since it was pinned", async (t) => {
  let page = A;
  const { url } = await serve(t, (_, response) => response.end(page));
  const project = scratch();
  await fetchInto(project, { source: `${url}/page` });
  page = B;
  const other = scratch({ "vkrefgen.lock.json": snapshot(project)["vkrefgen.lock.json"] });
  await assert.rejects(fetchInto(other, {}), /no longer gives the pinned content/);
});

/** A proxy that tunnels to one port of this machine, whatever it is asked for. */
async function tunnelTo(t: TestContext, port: number) {
  const { server, url } = await serve(t, (_, response) => response.writeHead(405).end());
  const tunnels = [];
  server.on("connect", (request, client) => {
    tunnels.push(request.url);
    const upstream = connect(port, "127.0.0.1", () => client.write("HTTP/1.1 200 OK\r\n\r\n"));
    for (const socket of [client, upstream])
      socket.on("error", () => [client, upstream].forEach((each) => each.destroy()));
    client.pipe(upstream).pipe(client);
  });
  return { url, tunnels };
}

test("goes through the proxy unless the host is exempt", async (t) => {
  const origin = await serve(t, (_, response) => response.end(A));
  const proxy = await tunnelTo(t, origin.server.address().port);
  await fetchInto(scratch(), { source: `${origin.url}/a`, env: { HTTP_PROXY: proxy.url } });
  await fetchInto(scratch(), { source: `${origin.url}/a`, env: { HTTP_PROXY: proxy.url, NO_PROXY: "127.0.0.1" } });
  assert.deepEqual(proxy.tunnels, [new URL(origin.url).host]);
});

test(
  "fetches over https through a proxy, only from a trusted server, and never falls back to http",
  needsProgram("openssl"),
  async (t) => {
    const cwd = scratch();
    const request =
      "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out cert -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
    execFileSync("openssl", request.split(" "), { cwd, stdio: "ignore" });
    const plain = await serve(t, (_, response) => response.end(B));
    const server = createServer(snapshot(cwd), ({ url }, response) =>
      url === "/a" ? response.end(A) : response.writeHead(302, { location: plain.url }).end(),
    ).listen(0, "127.0.0.1");
    await once(server, "listening");
    t.after(() => server.close());
    const { port } = server.address();
    const proxy = await tunnelTo(t, port);
    const env = { ...ENV, HTTPS_PROXY: proxy.url, NODE_EXTRA_CA_CERTS: join(cwd, "cert") };
    const run = (path: string) =>
      promisify(execFile)(process.execPath, [BIN, "fetch", `https://127.0.0.1:${port}${path}`], { cwd, env });

    await run("/a");
    await assert.rejects(run("/downgrade"), /which is not https/);
    assert.deepEqual([release(cwd), proxy.tunnels.length], [{ a: A }, 2]);
    await assert.rejects(fetchInto(scratch(), { source: `https://127.0.0.1:${port}/a` }), /self.signed certificate/);
  },
);

test("gives up on a proxy that never opens its tunnel", async (t) => {
  const origin = await serve(t, (_, response) => response.end(A));
  const proxy = await serve(t, () => undefined);
  proxy.server.on("connect", (_, client) => t.after(() => client.on("error", () => undefined).destroy()));
  await assert.rejects(
    fetchInto(scratch(), { source: `${origin.url}/a`, timeout: 0.3, env: { HTTP_PROXY: proxy.url } }),
    /timed out/,
  );
});

test("chooses a proxy by scheme and by domain", () => {
  const env = { HTTPS_PROXY: "proxy.test:3128", no_proxy: "localhost, .inside.test" };
  const proxies = ["https://a.test", "http://a.test", "https://b.inside.test", "https://notinside.test"].map((url) =>
    proxyFor(new URL(url), env),
  );
  assert.deepEqual(proxies, ["http://proxy.test:3128", undefined, undefined, "http://proxy.test:3128"]);
});

test("an interrupted fetch leaves nothing behind", async (t) => {
  const { server, url } = await serve(t, (_, response) => response.write("<"));
  const cwd = scratch();
  const child = spawn(process.execPath, [BIN, "fetch", `${url}/page`], { cwd, env: ENV, stdio: "ignore" });
  await once(server, "request");
  child.kill("SIGINT");
  assert.deepEqual(await once(child, "exit"), [130, null]);
  assert.deepEqual(snapshot(cwd), {});
});
