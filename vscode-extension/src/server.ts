/** Starts, stops and restarts the language server. */
import * as vscode from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { createClient } from "./client";
import { grammarSelector, isGrammar } from "./notations";
import { messageOf } from "./wording";

export class Server {
  private client: Promise<BaseLanguageClient | undefined> | undefined;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly output: vscode.LogOutputChannel,
  ) {}

  /** Starts it on first use. Undefined if it cannot start, which the user has then been told. */
  running(): Promise<BaseLanguageClient | undefined> {
    this.client ??= this.start();
    return this.client;
  }

  async restart(): Promise<void> {
    this.client = this.stop().then(() => this.start());
    await this.client;
  }

  async restartIfUsed(): Promise<void> {
    if (this.client || vscode.workspace.textDocuments.some(isGrammar)) {
      await this.restart();
    }
  }

  async stop(): Promise<void> {
    const client = await this.client;
    await client?.dispose().catch((error) => this.output.warn(`The server did not stop cleanly: ${error}`));
  }

  private async start(): Promise<BaseLanguageClient | undefined> {
    try {
      const client = await createClient(this.context, this.output, {
        documentSelector: grammarSelector(),
        outputChannel: this.output,
        initializationOptions: () => ({
          gram: vscode.workspace.getConfiguration().get("gram"),
          verdictsCommand: "gram.openView",
        }),
        synchronize: { configurationSection: "gram" },
      });
      await client.start();
      return client;
    } catch (error) {
      void this.reportFailedStart(messageOf(error));
      return undefined;
    }
  }

  private async reportFailedStart(message: string): Promise<void> {
    this.output.error(message);
    const choices: Record<string, () => Thenable<unknown>> = {
      "Open Setting": () => vscode.commands.executeCommand("workbench.action.openSettings", "gram.python"),
      "Try Again": () => this.restart(),
    };
    const choice = await vscode.window.showErrorMessage(message, ...Object.keys(choices));
    if (choice) {
      await choices[choice]?.();
    }
  }
}
