// The language server. It calls `repair` on the editor's unsaved text.
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Connection, ServerCapabilities, TextDocuments } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { describeError } from '../../base/errors.js';
import { isInside, isMdx, resolveRealPath } from '../../base/files/paths.js';
import { readText } from '../../base/files/read.js';
import { library } from '../../base/lazy.js';
import { configFileIn, type ConfigFinder, type SettingsLookup } from '../../config/lookup.js';
import { repair, type Repair } from '../../repair.js';
import { FIX_ALL, listCodeActions, QUICK_FIX, textEditsTo, toLspDiagnostics } from './answers.js';
import { Dependencies } from './dependencies.js';

/** Makes the lookup that the command would use. */
export type LookupMaker = (findConfig: ConfigFinder, allowsCode: boolean) => SettingsLookup;

/** A tag or fence is half typed for about this long. */
const PAUSE_MS = 200;
const WARNING = 2;

function pathOfDocument({ uri }: TextDocument): string | undefined {
  return uri.startsWith('file:') ? resolveRealPath(fileURLToPath(uri)) : undefined;
}

class Server {
  /** Whether a config that is code may run for any document, or for those in some folders. */
  allowConfigCode: unknown = false;
  readonly #timers = new Map<string, NodeJS.Timeout>();
  readonly #problems = new Map<string, string>();
  readonly #dependencies = new Dependencies(() => {
    this.checkAllSoon();
  });

  constructor(
    private readonly connection: Connection,
    private readonly documents: TextDocuments<TextDocument>,
    private readonly lookupOf: LookupMaker,
  ) {}

  /** Nothing for a document that is ignored, or whose config is at fault. */
  repairDocument(document: TextDocument, keepsTargets = false): Repair | undefined {
    const { uri } = document;
    const paths = new Set<string>();
    try {
      const result = this.#repair(document, paths, keepsTargets);
      this.#problems.delete(uri);
      return result;
    } catch (error) {
      this.#tell(uri, `readme-fix: ${describeError(error)}`);
      return undefined;
    } finally {
      this.#dependencies.set(uri, paths);
    }
  }

  check(document: TextDocument): void {
    const { uri, version } = document;
    const result = this.repairDocument(document);
    void this.connection.sendDiagnostics({
      uri,
      version,
      diagnostics: result ? toLspDiagnostics(document, result) : [],
    });
  }

  checkSoon(document: TextDocument): void {
    clearTimeout(this.#timers.get(document.uri));
    this.#timers.set(
      document.uri,
      setTimeout(() => {
        this.check(document);
      }, PAUSE_MS),
    );
  }

  checkAllSoon(): void {
    for (const document of this.documents.all()) this.checkSoon(document);
  }

  /** Checks the document, and those that include it. */
  changed(document: TextDocument): void {
    const users = this.#dependencies.listDependents(pathOfDocument(document) ?? '');
    for (const other of this.documents.all()) {
      if (other === document || users.includes(other.uri)) this.checkSoon(other);
    }
  }

  close({ uri }: TextDocument): void {
    clearTimeout(this.#timers.get(uri));
    this.#timers.delete(uri);
    this.#problems.delete(uri);
    this.#dependencies.set(uri, new Set());
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  stop(): void {
    for (const timer of this.#timers.values()) clearTimeout(timer);
  }

  /** Adds to `paths` all that the result rests on. */
  #repair(document: TextDocument, paths: Set<string>, keepsTargets: boolean): Repair | undefined {
    const path = pathOfDocument(document);
    if (document.languageId === 'mdx' || isMdx(path ?? '')) return undefined;
    const findConfig: ConfigFinder = (folder) => {
      const file = configFileIn(folder);
      paths.add(folder);
      if (file) paths.add(file);
      return file;
    };
    const readFile = (other: string): string => {
      paths.add(other).add(dirname(other));
      return (
        this.documents
          .all()
          .find((open) => pathOfDocument(open) === other)
          ?.getText() ?? readText(other)
      );
    };
    const settings = this.lookupOf(findConfig, this.#allowsCode(path))(path);
    return settings && repair(document.getText(), { settings, path, readFile, keepsTargets });
  }

  #allowsCode(path: string | undefined): boolean {
    const allowed = this.allowConfigCode;
    if (!Array.isArray(allowed) || path === undefined) return allowed === true;
    return allowed.some(
      (folder) => typeof folder === 'string' && isInside(resolveRealPath(folder), path),
    );
  }

  /** Once, and not with every keystroke. */
  #tell(uri: string, message: string): void {
    const isNew = ![...this.#problems.values()].includes(message);
    this.#problems.set(uri, message);
    if (isNew) {
      void this.connection.sendNotification('window/showMessage', { type: WARNING, message });
    }
  }
}

export function serve(lookupOf: LookupMaker, version: string): void {
  const protocol = library('vscode-languageserver/node');
  const connection = protocol.createConnection(process.stdin, process.stdout);
  const documents = new protocol.TextDocuments(
    library('vscode-languageserver-textdocument').TextDocument,
  );
  const server = new Server(connection, documents, lookupOf);

  let takesVersions = false;
  let isShutDown = false;
  const checkRunning = (): void => {
    if (!isShutDown) return;
    throw new protocol.ResponseError(
      protocol.ErrorCodes.InvalidRequest,
      'The server has been shut down.',
    );
  };

  connection.onInitialize(({ initializationOptions, capabilities: client }) => {
    takesVersions = client.workspace?.workspaceEdit?.documentChanges === true;
    const options = initializationOptions as { allowConfigCode?: unknown } | null | undefined;
    server.allowConfigCode = options?.allowConfigCode;
    const capabilities: ServerCapabilities = {
      textDocumentSync: {
        openClose: true,
        change: protocol.TextDocumentSyncKind.Incremental,
        save: true,
      },
      codeActionProvider: { codeActionKinds: [QUICK_FIX, FIX_ALL] },
      documentFormattingProvider: true,
    };
    return { capabilities, serverInfo: { name: 'readme-fix', version } };
  });
  connection.onCodeAction((request) => {
    checkRunning();
    const document = documents.get(request.textDocument.uri);
    const result = document && server.repairDocument(document);
    return result ? listCodeActions(document, result, request, takesVersions) : [];
  });
  connection.onDocumentFormatting(({ textDocument }) => {
    checkRunning();
    const document = documents.get(textDocument.uri);
    const result = document && server.repairDocument(document, true);
    return result?.changed && document ? textEditsTo(document, result.output) : [];
  });
  connection.onShutdown(() => {
    checkRunning();
    isShutDown = true;
    server.stop();
  });
  connection.onDidChangeWatchedFiles(() => {
    server.checkAllSoon();
  });
  documents.onDidSave(() => {
    server.checkAllSoon();
  });
  documents.onDidChangeContent(({ document }) => {
    server.changed(document);
  });
  documents.onDidClose(({ document }) => {
    server.close(document);
  });
  documents.listen(connection);
  connection.listen();
}
