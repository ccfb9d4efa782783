// Starts readme-fix's language server, which does all the work.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

import { commands, workspace, type ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';

const FIX_ALL = 'source.fixAll.readme-fix';

let client: LanguageClient | undefined;
/** Restarts wait for each other, so that no second server is left running. */
let lastRestart = Promise.resolve();

/** The command of the readme-fix that is installed in the folder or above it. */
function findCommand(folder: string): string | undefined {
  try {
    const require = createRequire(join(folder, 'package.json'));
    const manifest = require.resolve('readme-fix/package.json');
    const { bin } = require(manifest) as { bin: { 'readme-fix': string } };
    return join(dirname(manifest), bin['readme-fix']);
  } catch {
    return undefined;
  }
}

function createClient({ extensionPath }: ExtensionContext): LanguageClient {
  const trustedFolders = workspace.isTrusted
    ? (workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath)
    : [];
  const ownCopy = join(extensionPath, 'dist', 'server');
  const module = [...trustedFolders, ownCopy].map(findCommand).find(Boolean);
  if (module === undefined) {
    throw new Error(`${ownCopy} holds no readme-fix. Install the extension again.`);
  }
  return new LanguageClient(
    'readme-fix',
    { module, args: ['--lsp'], transport: TransportKind.stdio },
    {
      documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: 'markdown' })),
      initializationOptions: { allowConfigCode: trustedFolders },
    },
  );
}

export async function activate(context: ExtensionContext): Promise<void> {
  async function replaceClient(): Promise<void> {
    await deactivate();
    client = createClient(context);
    await client.start();
  }
  const restart = (): Promise<void> =>
    (lastRestart = lastRestart.then(replaceClient, replaceClient));

  context.subscriptions.push(
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeWorkspaceFolders(restart),
    commands.registerCommand('readme-fix.restart', restart),
    commands.registerCommand('readme-fix.fixAll', () =>
      commands.executeCommand('editor.action.sourceAction', { kind: FIX_ALL, apply: 'first' }),
    ),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.dispose();
}
