import {spawn} from "node:child_process";
import {once} from "node:events";
import {mkdirSync, writeFileSync} from "node:fs";
import {createServer as createHttpServer} from "node:http";
import {createServer} from "node:net";
import {join} from "node:path";
import {text} from "node:stream/consumers";
import {vi} from "vitest";
import {onPath} from "../../scripts/chromium.js";

export const PASSWORD = "s3cret-päss";

async function freePorts(count) {
  const servers = Array.from({length: count}, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

export async function ask(url, body) {
  const response = await fetch(url, {method: "POST", body});
  const text = await response.text();
  if (!response.ok) throw new Error(text);
  return text;
}

/** A mock on loopback. */
export async function serve(respond) {
  const server = createHttpServer(async (request, response) => {
    const {searchParams} = new URL(request.url, "http://127.0.0.1");
    await respond({sql: await text(request), parameters: searchParams, response});
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {url: `http://127.0.0.1:${server.address().port}`, close: () => server.close().closeAllConnections()};
}

/** Passes a request of a mock on to a server, as a proxy does. */
export async function forward(url, {sql, parameters, response}, options) {
  const answer = await fetch(`${url}/?${parameters}`, {method: "POST", body: sql, ...options});
  const bytes = Buffer.from(await answer.arrayBuffer());
  response.writeHead(answer.status).end(bytes);
}

/**
 * Two servers on loopback, as the cluster `pair`. The user `analyst` has a profile that would hide a lost shard, add
 * rows to answers and leave groups unmerged; `reader` may neither write nor change a setting, and `tuner` may only do the latter.
 */
export async function startShards(folder) {
  const ports = await freePorts(4);
  const shards = [0, 1]
    .map((i) => `<shard><replica><host>127.0.0.1</host><port>${ports[i]}</port></replica></shard>`)
    .join("");
  const user = (name, password, profile) =>
    `<${name}><password>${password}</password><profile>${profile}</profile><quota>default</quota><networks><ip>127.0.0.1</ip></networks></${name}>`;
  return Promise.all(
    [0, 1].map(async (i) => {
      const path = join(folder, `shard${i}`);
      mkdirSync(path);
      writeFileSync(
        join(path, "config.xml"),
        `<yandex>
          <logger><level>error</level><log>${path}/log</log></logger>
          <listen_host>127.0.0.1</listen_host><tcp_port>${ports[i]}</tcp_port><http_port>${ports[i + 2]}</http_port>
          <path>${path}/</path><mark_cache_size>5368709120</mark_cache_size><timezone>Europe/Ljubljana</timezone>
          <remote_servers><pair>${shards}</pair></remote_servers>
          <profiles><default/>
            <lax><skip_unavailable_shards>1</skip_unavailable_shards><extremes>1</extremes>
              <distributed_group_by_no_merge>1</distributed_group_by_no_merge></lax>
            <reader><readonly>1</readonly></reader><tuner><readonly>2</readonly></tuner>
          </profiles>
          <users>${user("default", "", "default")}${user("analyst", PASSWORD, "lax")}${user("reader", "", "reader")}${user("tuner", "", "tuner")}</users>
          <quotas><default/></quotas>
        </yandex>`
      );
      const child = spawn(onPath("clickhouse-server"), [`--config-file=${join(path, "config.xml")}`], {
        stdio: "ignore",
        cwd: path
      });
      const exited = once(child, "exit");
      const url = `http://127.0.0.1:${ports[i + 2]}`;
      await vi.waitFor(() => ask(url, "SELECT 1"), {timeout: 60_000, interval: 200});
      return {url, stop: () => (child.kill("SIGKILL"), exited)};
    })
  );
}
