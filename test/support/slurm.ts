// A one-node Slurm cluster on the loopback address, with all its state in one folder. It needs root.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { hostname, tmpdir } from "node:os";
import { vi } from "vitest";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export async function startSlurm() {
  const folder = mkdtempSync(`${tmpdir()}/slurm-`);
  chmodSync(folder, 0o755);
  const munge = `${folder}/munge`;
  mkdirSync(munge, { mode: 0o755 });
  writeFileSync(`${munge}/key`, crypto.getRandomValues(new Uint8Array(128)), { mode: 0o600 });
  execFileSync("chown", ["-R", "munge:munge", munge]);
  const node = hostname().split(".")[0];
  const settings = `ClusterName=test
    SlurmctldHost=${node}(127.0.0.1)
    SlurmctldPort=${await freePort()}
    SlurmdPort=${await freePort()}
    AuthInfo=socket=${munge}/socket
    SlurmUser=root
    StateSaveLocation=${folder}/state
    SlurmdSpoolDir=${folder}/spool
    SlurmctldPidFile=${folder}/slurmctld.pid
    SlurmdPidFile=${folder}/slurmd.pid
    ProctrackType=proctrack/linuxproc
    TaskPlugin=task/none
    MpiDefault=none
    SelectType=select/cons_tres
    SelectTypeParameters=CR_CPU
    SchedulerParameters=sched_interval=1,batch_sched_delay=0
    SlurmdParameters=config_overrides
    CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
    NodeName=${node} NodeAddr=127.0.0.1 CPUs=4 State=UNKNOWN
    PartitionName=main Nodes=ALL Default=YES State=UP`;
  writeFileSync(`${folder}/slurm.conf`, settings.replace(/^ +/gm, ""));
  const env = { ...process.env, SLURM_CONF: `${folder}/slurm.conf`, PATH: `${process.env.PATH}:/usr/sbin` };
  const call = (program, ...args) => execFileSync(program, args, { env, encoding: "utf8", stdio: "pipe" }).trim();
  const until = (isDone) => vi.waitUntil(isDone, { timeout: 90_000, interval: 200 });
  const daemons = [];
  const stop = async () => {
    for (const daemon of daemons.reverse()) if (daemon.kill("SIGKILL")) await once(daemon, "exit");
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    const files = ["socket", "key-file", "pid-file", "seed-file"].map(
      (name) => `--${name}=${munge}/${name.replace("-file", "")}`,
    );
    daemons.push(
      spawn("munged", ["--foreground", "--force", ...files], {
        env,
        stdio: "ignore",
        uid: Number(call("id", "-u", "munge")),
      }),
    );
    await vi.waitFor(() => call("munge", "-n", "-S", `${munge}/socket`), { timeout: 30_000 });
    for (const name of ["slurmctld", "slurmd"]) daemons.push(spawn(name, ["-D"], { env, stdio: "ignore" }));
    await until(() => call("sinfo", "--noheader", "--format=%t") === "idle");
  } catch (error) {
    await stop();
    throw error;
  }
  return { env, call, stop, drained: () => until(() => call("squeue", "--noheader") === "") };
}
