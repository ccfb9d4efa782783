import { listDiagnostics } from '../src/repairs/root-causes.js';
import type { ReadmeTransform } from './context.js';

export const closeFences: ReadmeTransform<'close-fences'> = {
  id: 'close-fences',
  description: 'Ends each code fence where its code stops.',
  isOnByDefault: true,

  run: (document) => listDiagnostics(document.outline, 'fence'),
};
