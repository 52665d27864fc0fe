// Running Graphviz: one graph at a time, and none that has left the page.

/** What Graphviz says of a graph. Positions are "x,y", with y upwards. */
export interface Output {
  bb?: string;
  objects?: { name: string; pos?: string }[];
  edges?: { id: string; pos?: string; lp?: string }[];
}

const patienceMilliseconds = 30_000;
const lookMilliseconds = 200;
const remembered = 32;

export class Layouts {
  private worker: Promise<Worker> | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly results = new Map<string, Output>();

  constructor(private readonly startWorker: () => Promise<Worker>) {}

  async of(dot: string, wanted: () => boolean): Promise<Output> {
    let output = this.results.get(dot);
    if (output === undefined) {
      const turn = this.queue.then(() => this.run(dot, wanted));
      this.queue = turn.catch(() => undefined);
      output = await turn;
    }
    this.results.set(dot, output);
    [...this.results.keys()].slice(0, -remembered).forEach((old) => this.results.delete(old));
    return output;
  }

  private async run(dot: string, wanted: () => boolean): Promise<Output> {
    if (!wanted()) {
      throw new Error("the picture has left the page");
    }
    let watch: number | undefined;
    try {
      const worker = await (this.worker ??= this.startWorker());
      const deadline = Date.now() + patienceMilliseconds;
      return await new Promise<Output>((resolve, reject) => {
        worker.onmessage = ({ data }: MessageEvent<{ json?: string; error?: string }>) =>
          data.json === undefined ? reject(new Error(data.error)) : resolve(JSON.parse(data.json) as Output);
        worker.onerror = ({ message }) => reject(new Error(message));
        watch = window.setInterval(() => {
          if (!wanted() || Date.now() > deadline) {
            reject(new Error("this layout takes too long: try the other one"));
          }
        }, lookMilliseconds);
        worker.postMessage(dot);
      });
    } catch (error) {
      this.worker?.then((worker) => worker.terminate(), reportError);
      this.worker = undefined;
      throw error;
    } finally {
      clearInterval(watch);
    }
  }
}
