// Whether a file holds the licence that a link to it names.

/** How a README names each licence, and what its own text says near the top. */
const LICENCES: readonly { name: RegExp; wording: RegExp }[] = [
  { name: /\bMIT(?![a-z])/, wording: /\bMIT\b|Permission is hereby granted, free of charge/ },
  { name: /apache/i, wording: /Apache/ },
  { name: /GPL|General Public/, wording: /GPL|General Public/i },
  { name: /\bBSD/, wording: /BSD|Redistribution and use/ },
  { name: /\bMPL|Mozilla/, wording: /Mozilla/ },
];
const MAX_PREAMBLE_LENGTH = 1500;

/** A README from a starter kit goes on naming the kit's licence, which may not be the project's. */
export function namesOtherLicence(line: string, licence: string): boolean {
  const named = LICENCES.filter(({ name }) => name.test(line));
  const preamble = licence.slice(0, MAX_PREAMBLE_LENGTH);
  return (
    preamble !== '' && named.length > 0 && !named.some(({ wording }) => wording.test(preamble))
  );
}
