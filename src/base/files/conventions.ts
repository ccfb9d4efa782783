// What the name of a file or folder tells of its content, by the habits of repositories.
import { basename } from 'node:path';

const LICENCE_FILE = /^(?:licen[cs]e|copying)(?![a-z])/i;
const COMMUNITY_FILE =
  /^(?:contributing|code.of.conduct|security|support|pull_request_template)\b/i;
/** People keep other projects in these. */
const VENDOR_FOLDER = /^(?:_?vendors?|(?:third|3rd).?party.*)$/i;
/** Bower, CocoaPods, Godep, pip, ESP-IDF, WeChat's tools and uni-app install packages into these. */
const INSTALL_FOLDER =
  /^(?:bower_components|Pods|Godeps|site-packages|managed_components|miniprogram_npm|uni_modules)$/;

export function isLicenceFile(path: string): boolean {
  return LICENCE_FILE.test(basename(path));
}

/** A file that speaks for a whole repository, wherever GitHub lets it lie. */
export function isCommunityFile(path: string): boolean {
  return isLicenceFile(path) || COMMUNITY_FILE.test(basename(path));
}

/** Whether each folder in one of this name is another project's. */
export function isVendorFolder(name: string): boolean {
  return VENDOR_FOLDER.test(name) || INSTALL_FOLDER.test(name);
}
