import type { StorybookConfig } from '@storybook/react-vite';
import { fileURLToPath } from 'node:url';
import { makeImagery } from '../scripts/imagery/index.js';

const config: StorybookConfig = {
  framework: '@storybook/react-vite',
  stories: ['../stories/*.stories.tsx'],
  addons: ['@storybook/addon-docs'],
  staticDirs: [{ from: await makeImagery(), to: '/imagery' }],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
  features: { sidebarOnboardingChecklist: false },
  viteFinal: (vite) => ({
    ...vite,
    // Stories import the package by name, so that they can be pasted.
    resolve: {
      ...vite.resolve,
      alias: { 'react-tiled-canvas': fileURLToPath(new URL('../src', import.meta.url)) },
    },
    worker: { format: 'es' },
    build: { ...vite.build, rolldownOptions: {}, minify: true },
  }),
};

export default config;
