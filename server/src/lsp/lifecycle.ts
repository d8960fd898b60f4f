// Keeps messages from the handlers before `initialize` and after `shutdown`, as the protocol requires.

import { ErrorCodes, Message, ResponseError, type Connection, type MessageStrategy } from "vscode-languageserver";

/** The library has no way to answer a request but through a handler, so one that is refused is sent to this one. */
const REFUSAL = "aliascope/refusal";

type Phase = "new" | "running" | "shut down";

interface Refusal {
  readonly code: number;
  readonly message: string;
}

export class Lifecycle implements MessageStrategy {
  phase: Phase = "new";

  attach(connection: Connection): void {
    connection.onRequest(REFUSAL, ({ code, message }: Refusal) => new ResponseError(code, message));
  }

  handleMessage(message: Message, next: (message: Message) => void): void {
    if (Message.isRequest(message)) {
      const params = refusalOf(message.method, this.phase);
      const refused = { ...message, method: REFUSAL, params };
      next(params ? refused : message);
    } else if (!Message.isNotification(message) || this.phase === "running" || message.method === "exit") {
      next(message);
    }
  }
}

function refusalOf(method: string, phase: Phase): Refusal | null {
  const isFirst = method === "initialize";
  switch (phase) {
    case "new":
      return isFirst ? null : { code: ErrorCodes.ServerNotInitialized, message: "The server is not initialized." };
    case "running":
      return isFirst ? { code: ErrorCodes.InvalidRequest, message: "The server is initialized already." } : null;
    case "shut down":
      return { code: ErrorCodes.InvalidRequest, message: "The server has been shut down." };
  }
}
