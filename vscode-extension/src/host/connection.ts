/** Ties a language client to the worker that runs the host. */
import { type BaseLanguageClient, type MessageWriter, State } from "vscode-languageclient";

const MILLISECONDS_TO_SHUT_DOWN = 3000;

/** A worker that is busy, or that failed to start, would not end by itself. */
export function endWithClient(client: BaseLanguageClient, worker: { terminate(): unknown }): void {
  const listener = client.onDidChangeState(({ newState }) => {
    if (newState === State.Stopped || newState === State.StartFailed) {
      listener.dispose();
      // The client reports that it has stopped before it asks the server to shut down.
      setTimeout(() => worker.terminate(), MILLISECONDS_TO_SHUT_DOWN);
    }
  });
}

/** VS Code hands out settings as proxies, which cannot be posted to a worker. */
export function writingPlainJson(writer: MessageWriter): MessageWriter {
  const write = writer.write.bind(writer);
  writer.write = (message) => write(JSON.parse(JSON.stringify(message)));
  return writer;
}
