// A progress line on a terminal: count, rate and time left.
import ora, { type Ora } from "ora";
import { isTerminal, STDERR } from "../batch/descriptors.js";

/** A shorter run is over before anyone could read the line. */
const QUIET_SECONDS = 0.4;
const REDRAW_SECONDS = 0.1;

let spinner: Ora | undefined;

/** Makes room for other output. The next update draws the line again. */
export function clearProgress(): void {
  spinner?.clear();
}

function duration(seconds: number): string {
  const whole = Math.ceil(seconds);
  if (whole < 60) return `${whole} s`;
  return whole < 3600
    ? `${Math.floor(whole / 60)} min ${whole % 60} s`
    : `${Math.floor(whole / 3600)} h ${Math.floor(whole / 60) % 60} min`;
}

export function progressText(done: number, total: number, seconds: number): string {
  const rate = done / seconds;
  return `${done}/${total}, ${rate.toFixed(rate < 10 ? 1 : 0)} a second, ${duration((total - done) / rate)} left`;
}

export class Progress {
  private readonly started = process.uptime();
  private nextDraw: number;

  constructor(quiet: boolean) {
    this.nextDraw = quiet ? Infinity : this.started + QUIET_SECONDS;
  }

  count(done: number, total: number): void {
    if (done < total && process.uptime() >= this.nextDraw)
      this.show(progressText(done, total, process.uptime() - this.started));
  }

  show(text: string): void {
    if (this.nextDraw === Infinity || !isTerminal(STDERR)) {
      this.nextDraw = Infinity;
      return;
    }
    spinner ??= ora({
      text,
      discardStdin: false,
      hideCursor: false,
      color: process.env.NO_COLOR ? false : "cyan",
    }).start();
    spinner.text = text;
    spinner.render();
    this.nextDraw = process.uptime() + REDRAW_SECONDS;
  }

  stop(): void {
    spinner?.stop();
    spinner = undefined;
  }
}
