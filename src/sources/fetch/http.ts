import { Agent, ProxyAgent, request, type Dispatcher } from "undici";
import { InputError, messageOf } from "../../support/diagnostic.js";
import { MAX_ARCHIVE_BYTES } from "../limits.js";
import { tooLarge } from "../read-file.js";
import { proxyFor } from "./proxy.js";
import { TransientError, withRetries, type Network } from "./retry.js";

const MOST_REDIRECTS = 10;

/** The body at a URL. */
export function download(location: string, network: Network): Promise<Uint8Array> {
  return withRetries(location, network, async (signal) => {
    let url = new URL(location);
    // Redirects are followed here, as each hop may need another proxy.
    for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
      const answer = await get(url, network, signal);
      if (!(answer instanceof URL)) return answer;
      if (answer.protocol !== "https:" && answer.protocol !== url.protocol) {
        throw refusal(url, `it redirects to ${answer.href}, which is not https`);
      }
      url = answer;
    }
    throw refusal(url, `it redirects more than ${MOST_REDIRECTS} times`);
  });
}

/** The body, or where the server redirects to. */
async function get(url: URL, network: Network, signal: AbortSignal): Promise<Uint8Array | URL> {
  const proxy = proxyFor(url, network.env);
  const dispatcher = proxy === undefined ? new Agent() : new ProxyAgent(proxy);
  // A request that still waits for its tunnel does not see its signal.
  const stop = () => void dispatcher.destroy();
  signal.addEventListener("abort", stop);
  try {
    const headers = { "user-agent": "vkrefgen" };
    return await readAnswer(
      url,
      await request(url, { dispatcher, signal, headers, headersTimeout: 0, bodyTimeout: 0 }),
    );
  } catch (error) {
    if (error instanceof InputError || error instanceof TransientError) throw error;
    const cause = error instanceof AggregateError ? messageOf(error.errors[0]) : messageOf(error);
    throw new TransientError(proxy === undefined ? cause : `${cause}, through the proxy ${new URL(proxy).host}`);
  } finally {
    signal.removeEventListener("abort", stop);
    await dispatcher.destroy();
  }
}

async function readAnswer(url: URL, { statusCode, headers, body }: Dispatcher.ResponseData): Promise<Uint8Array | URL> {
  if (statusCode !== 200) {
    await body.dump();
    const cause = `the server answered ${statusCode}`;
    if (statusCode >= 300 && statusCode < 400 && typeof headers.location === "string")
      return new URL(headers.location, url);
    if (statusCode < 500 && statusCode !== 408 && statusCode !== 429) throw refusal(url, cause);
    throw new TransientError(cause, Number(headers["retry-after"]) || 0);
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MAX_ARCHIVE_BYTES) throw tooLarge(url.href, MAX_ARCHIVE_BYTES);
  }
  return Buffer.concat(chunks);
}

function refusal(url: URL, cause: string): InputError {
  return new InputError({ file: url.href, cause, remedy: "Check the address. A repository's must end in .git." });
}
