import { detectRecords } from '../../detect/detect.js';
import { feed } from '../../driver/feed.js';
import { InnerDocuments } from '../../driver/inner-documents.js';
import { inputsOf, type Inputs, type XmlInput } from '../../driver/inputs.js';
import { SAMPLE_SIZE, TapeDriver } from '../../driver/tape-driver.js';
import { XmltabError } from '../../error.js';
import type { Mapping } from '../../mapping.js';
import { notice, type Notice } from '../../notice.js';
import { badOption, checkOptions, unknownOptions, type OptionTable } from '../../options/check.js';
import { linkedSettings } from '../../options/linked.js';
import { TABLE_OPTIONS } from '../../options/option-table.js';
import { settingsFromOptions, type Settings } from '../../options/settings.js';
import type { TableOptions } from '../../options/table-options.js';
import { Profile } from '../../profile/profile.js';
import { option, phrase, set, unset } from '../../remedy.js';
import { selectColumns } from '../../schema/mapping/select.js';
import { pathLabel, type PathTree } from '../../xml/tape/path-tree.js';
import type { Xsd } from '../model.js';
import { linkedMapping } from './linked.js';
import { singleMapping } from './single.js';
import { checkNamespace, recordStarts, rootStarts } from './starts.js';

export interface XsdMappingOptions extends Omit<
  TableOptions,
  'mapping' | 'tidy' | 'column' | 'fieldNames' | 'fieldValues'
> {
  /** Maps the whole document as linked tables, rather than its records as one table. */
  readonly tables?: boolean;
  /** How many levels of elements under a record get columns. By default all, until they recurse. */
  readonly xsdDepth?: number;
  /** Starts the rows with `_file`, for a run on several inputs. */
  readonly fileColumn?: boolean;
  /** Gets each notice about the schema. */
  readonly onNotice?: (notice: Notice) => void;
}

const OWN_OPTIONS: OptionTable = {
  tables: { type: 'boolean' },
  xsdDepth: { type: 'number' },
  fileColumn: { type: 'boolean' },
  onNotice: { type: 'function' },
};

/** These take the columns from the data, or from elsewhere. */
const REFUSED = ['mapping', 'tidy', 'column', 'fieldNames'] as const;

/** What the start of an input showed. */
interface Sample {
  readonly paths: PathTree;
  readonly profile: Profile;
  readonly file: string | undefined;
  /** The other columns of the tables whose cells hold the documents. */
  readonly leads: readonly string[];
}

/** The mapping that a schema gives to every document of its kind. A single table needs `records`. */
export function xsdToMapping(xsd: Xsd, options: XsdMappingOptions = {}): Mapping {
  return derive(xsd, options, settingsOf(xsd, options), undefined);
}

/**
 * `xsdToMapping` for an input, of which it reads the start: to detect the records if they are not
 * named, and to check that the schema is for this kind of document.
 */
export async function readXsdMapping(
  xsd: Xsd,
  input: XmlInput,
  options: XsdMappingOptions = {},
): Promise<Mapping> {
  const settings = settingsOf(xsd, options);
  const inputs = inputsOf(input, options.encoding);
  const sample = await sampleOf(inputs, settings, !options.tables && settings.records.length === 0);
  return derive(xsd, { fileColumn: inputs.several, ...options }, settings, sample);
}

function settingsOf(xsd: Xsd, options: XsdMappingOptions): Settings {
  if (!Array.isArray(xsd?.elements)) throw badOption('xsd', 'must be what readXsd returns', xsd);
  checkOptions(options, OWN_OPTIONS);
  const refused = REFUSED.find((name) => (options as TableOptions)[name]);
  if (refused) {
    throw new XmltabError(
      'INVALID_OPTION',
      phrase`${option(refused)} cannot go with ${option('xsd')}, which fixes the columns.`,
      { hint: phrase`Leave out ${unset(refused)}, or ${unset('xsd')}.` },
    );
  }
  return options.tables ? linkedSettings(options) : settingsFromOptions(options);
}

/** Reads a whole sample if it `detects`, and otherwise only as far as the root. */
async function sampleOf(inputs: Inputs, settings: Settings, detects: boolean): Promise<Sample> {
  const profile = new Profile();
  const driver = new TapeDriver({ ...settings.options, limit: undefined }).add(profile);
  if (settings.inner.length > 0)
    driver.filter = new InnerDocuments(driver.tape, settings.inner, settings.options);
  const { paths } = driver.tape;
  for await (const { bytes } of feed(driver, inputs, settings.options))
    if (bytes >= SAMPLE_SIZE || (!detects && paths.root.children.length > 0)) break;
  driver.drain();
  const leads = new Set(driver.tape.leads.flatMap((lead) => lead ?? []).map(([name]) => name));
  return { paths, profile, file: inputs.sources[0]?.name, leads: [...leads] };
}

function derive(
  xsd: Xsd,
  options: XsdMappingOptions,
  given: Settings,
  sample: Sample | undefined,
): Mapping {
  const root = sample?.paths.root.children[0];
  if (root && !options.stripNs) checkNamespace(xsd, root.step, sample.file);
  const detected = options.tables || given.records.length > 0 ? undefined : detect(sample);
  const settings = detected
    ? settingsFromOptions({ ...given.options, records: detected.expression })
    : given;
  const records = detected?.paths ?? settings.records;
  const target = {
    starts: records.length > 0 ? recordStarts(xsd, records) : rootStarts(xsd, root?.step),
    depth: options.xsdDepth,
    hasFile: options.fileColumn ?? false,
    leads: sample?.leads ?? [],
    lendsRepeating: detected !== undefined,
  };
  const declared = [...xsd.prefixes].map(([uri, prefix]) => [prefix, uri] as const);
  const derived = options.tables
    ? linkedMapping(target, settings, [...(sample?.paths.prefixes ?? []), ...declared])
    : singleMapping(target, settings);
  const { mapping, notices } = selectColumns(derived.mapping, settings);
  const all = [
    ...unknownOptions(options, TABLE_OPTIONS, OWN_OPTIONS),
    ...xsd.notices,
    ...(detected ? [detectedNotice(detected.expression)] : []),
    ...derived.notices,
    ...notices,
  ];
  for (const each of all) options.onNotice?.(each);
  return mapping;
}

function detect(sample: Sample | undefined): { expression: string; paths: string[] } {
  const found = sample && detectRecords(sample.profile, sample.paths);
  if (found?.paths.length)
    return { expression: found.expression, paths: found.paths.map(pathLabel) };
  throw new XmltabError('NO_RECORDS', 'A schema does not say which elements are the rows.', {
    hint: phrase`Name them with ${option('records')}, or use ${set({ tables: true })}.`,
  });
}

function detectedNotice(records: string): Notice {
  return notice('RECORDS_DETECTED', 'info', 'The records were detected from the input.', {
    hint: phrase`Use ${set({ records })} to get the same table from every file.`,
  });
}
