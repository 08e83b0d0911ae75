import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

export default defineConfig({ ignores: ['generated'] }, js.configs.recommended, ts.configs.strict, {
  files: ['src/**'],
  ignores: ['src/messages/widget.ts'],
  rules: {
    'no-restricted-syntax': [
      'error',
      { selector: 'NewExpression[callee.name="CustomEvent"]', message: 'Use Widget.emit, which the compiler checks.' },
    ],
  },
});
