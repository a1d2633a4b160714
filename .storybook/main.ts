import type { StorybookConfig } from '@storybook/react-vite';
import { makeImagery } from '../scripts/imagery/index.js';

const config: StorybookConfig = {
  framework: { name: '@storybook/react-vite', options: { builder: { viteConfigPath: '.storybook/vite.config.ts' } } },
  stories: ['../stories/{,components/}*.stories.tsx'],
  addons: ['@storybook/addon-docs'],
  staticDirs: [{ from: await makeImagery(), to: '/imagery' }],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
  features: { sidebarOnboardingChecklist: false },
  // The prop tables come from `readComponentDocs`, which follows types from file to file.
  typescript: { reactDocgen: false },
};

export default config;
