import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

// Lowest first. A layer may import only from those before it.
const layers = [
  'src/base',
  'src/markdown',
  'src/engine',
  'src/repairs',
  'src/sections',
  'src/includes',
  'transforms',
  'src/config',
  'src/frontends',
];

const nodeGlobals = ['Buffer', 'console', 'performance', 'process'];

const oneWayImports = layers.slice(0, -1).map((layer, index) => {
  const higher = layers.slice(index + 1).map((folder) => folder.replace('src/', ''));
  const regex = `^(\\.\\./)+(src/)?((${higher.join('|')})/|(repair|index)\\.js)`;
  return {
    files: [`${layer}/**/*.ts`],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex, message: 'Imports run one way.' }] },
      ],
    },
  };
});

export default defineConfig(
  { ignores: ['**/dist', 'fixtures'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: Object.fromEntries(nodeGlobals.map((name) => [name, 'readonly'])) },
  },
  { rules: { curly: ['error', 'multi-line'] } },
  {
    files: ['src/**/*.ts', 'transforms/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  oneWayImports,
);
