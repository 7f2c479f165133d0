import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { create } from "tar";
import { packagePath } from "../../src/support/package.js";

/** An npm registry on loopback that serves what is installed in the checkout, so that an install needs no network. */
export async function serveInstalledPackages() {
  const { packages } = JSON.parse(readFileSync(packagePath("package-lock.json"), "utf8"));
  const installed = Object.keys(packages)
    .filter((path) => path !== "" && existsSync(packagePath(path)))
    .map((path) => ({ path, manifest: JSON.parse(readFileSync(packagePath(path, "package.json"), "utf8")) }));

  const server = createServer((request, response) => {
    const name = decodeURIComponent(request.url!.slice(1));
    const tarball = installed.find(({ path }) => name === `${path}.tgz`);
    if (tarball) {
      const filter = (path: string) => !path.includes("node_modules");
      return void create({ cwd: packagePath(tarball.path), prefix: "package", filter, gzip: { level: 0 } }, ["."]).pipe(
        response,
      );
    }
    const versions = installed
      .filter(({ manifest }) => manifest.name === name)
      .map(({ path, manifest }) => [manifest.version, { ...manifest, dist: { tarball: `${url}/${path}.tgz` } }]);
    response.writeHead(versions.length > 0 ? 200 : 404, { "content-type": "application/json" });
    response.end(
      JSON.stringify({ name, versions: Object.fromEntries(versions), "dist-tags": { latest: versions[0]?.[0] } }),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url, close: () => server.close() };
}
