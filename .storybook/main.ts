import type { StorybookConfig } from '@storybook/react-vite';
import { SOURCE_ALIASES } from '../scripts/entries.js';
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
    resolve: { ...vite.resolve, alias: SOURCE_ALIASES },
    worker: { format: 'es' },
    build: { ...vite.build, rolldownOptions: {}, minify: true },
  }),
};

export default config;
