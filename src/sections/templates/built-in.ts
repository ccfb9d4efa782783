import { SLOT, type BuiltInTemplate, type SectionEntry, type TemplateSpec } from './spec.js';

function interfaceSections(required: boolean): SectionEntry[] {
  return [
    'intro',
    { name: 'usage', heading: '### Usage', required },
    { name: 'notes', heading: '### Notes' },
    { name: 'examples', heading: '### Examples', required },
  ];
}

const stdlib: TemplateSpec = {
  by: 'class',
  sections: [
    'intro',
    { name: 'usage', heading: '## Usage', required: true },
    { name: 'notes', heading: '## Notes' },
    { name: 'examples', heading: '## Examples', required: true },
    { name: 'c', heading: '## C APIs', children: interfaceSections(true) },
    { name: 'cli', heading: '## CLI', children: interfaceSections(false) },
    { name: 'references', heading: '## References' },
    { name: 'related', heading: '## See Also', ruleInside: true },
    { name: 'links', required: true },
  ],
};

const standardReadme: TemplateSpec = {
  by: 'heading',
  sections: [
    { name: 'Table of Contents', aliases: ['Contents', 'TOC'], requiredFromLines: 100 },
    { name: 'Security', alsoInSlot: true },
    'Background',
    {
      name: 'Install',
      aliases: ['Installation', 'Installing', 'How to install'],
      required: true,
      companions: [
        'Prerequisites',
        'Requirements',
        'Dependencies',
        'Setup',
        'Build',
        'Building',
        'Upgrading',
        'Uninstall',
      ],
    },
    {
      name: 'Usage',
      aliases: ['Use', 'How to use', 'Basic usage'],
      required: true,
      companions: ['Example', 'Examples', 'Options', 'Configuration', 'Advanced usage', 'CLI'],
    },
    SLOT,
    { name: 'API', aliases: ['API reference', 'API documentation', 'API docs'] },
    { name: 'Maintainers', aliases: ['Maintainer', 'Maintainer(s)'] },
    {
      name: 'Thanks',
      aliases: [
        'Credits',
        'Acknowledgements',
        'Acknowledgments',
        'Acknowledgement',
        'Acknowledgment',
      ],
    },
    {
      name: 'Contributing',
      aliases: ['Contribute', 'Contribution', 'Contributions', 'How to contribute'],
      companions: [
        'Development',
        'Tests',
        'Testing',
        'Running tests',
        'Code of conduct',
        'Contributors',
      ],
      required: true,
    },
    { name: 'License', aliases: ['Licence', 'Licenses', 'Licences', 'Licensing'], required: true },
  ],
};

export const BUILT_IN: Record<BuiltInTemplate, TemplateSpec> = {
  stdlib,
  'standard-readme': standardReadme,
};

export function isBuiltIn(name: string): name is BuiltInTemplate {
  return Object.hasOwn(BUILT_IN, name);
}
